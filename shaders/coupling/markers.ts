import { markersPerPatch, springDamping, springStiffness, stretchKept } from "../../src/plan/coupling.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { rigidCode } from "../bodies/rigid.ts";
import { each, float, upTo, wgsl } from "../kernel.ts";

/** Needs `surfacePoints`. */
export const markerCode = (plan: Plan) => wgsl`
${rigidCode(plan)}

const PATCH_COUNT = ${plan.coupling.patchCount}u;
const PER_PATCH = ${markersPerPatch}u;
const STIFFNESS = ${float(springStiffness)};
const DAMPING = ${float(springDamping)};
const STRETCH_KEPT = ${float(stretchKept)};

// The offset from the body's centre, and the area.
fn surfacePoint(body: Body, motion: Motion, rank: u32) -> vec4f {
  let point = body.markerScale * surfacePoints[body.firstPoint + rank];
  return vec4f(toWorld(frameOf(body, motion.orientation), point.xyz), point.w * select(1, body.markerScale, DIMENSIONS == 3));
}

// On the fluid, per unit area, once this step's slip has stretched the spring.
fn springForce(marker: Marker, slip: vec3f) -> vec3f {
  return STIFFNESS * STRETCH_KEPT * marker.stretch + (STIFFNESS + DAMPING) * slip;
}

// Roma's 3-point delta function: three cells and their weights along each axis.
struct Spread { cells: array<vec3i, 3>, weights: array<vec3f, 3> }

fn spreadAt(cell: vec3i, offset: vec3f) -> Spread {
  let whole = floor(offset);
  let middle = cell + vec3i(whole);
  let r = offset - whole - 0.5;
  let root = sqrt(1 - 3 * r * r);
  let below = (2 - 3 * r - root) / 6;
  let above = (2 + 3 * r - root) / 6;
  return Spread(array(cellWithin(middle - 1), cellWithin(middle), cellWithin(middle + 1)), array(below, 1 - below - above, above));
}

// A spread for each row, since a row beyond a Lees-Edwards face is shifted along x. "slide" is the rows' mean velocity.
struct Stencil { rows: array<Spread, 3>, slide: f32 }

fn stencilAt(cell: vec3i, offset: vec3f, elapsed: f32) -> Stencil {
  var stencil: Stencil;
  ${each(
    upTo(3),
    (row) => `{
    let lap = slidingLap(cell.y + i32(floor(offset.y)) + ${row - 1});
    let shift = f32(lap) * (clock.slideFraction + elapsed * SLIDE_SPEED);
    stencil.rows[${row}] = spreadAt(cell - vec3i(lap * clock.slideCells, 0, 0), offset - vec3f(select(0, shift, SLIDES), 0, 0));
    stencil.slide += select(0, f32(lap) * SLIDE_SPEED * stencil.rows[${row}].weights[${row}].y, SLIDES);
  }`,
  )}
  return stencil;
}
`;

/** A line for each cell of `stencil`, given expressions for the cell and its weight. */
export function overStencil({ grid }: Plan, line: (cell: string, weight: string) => string): string {
  return each(upTo(3 ** grid.dimensions), (place) => {
    const row = `stencil.rows[${Math.floor(place / 3) % 3}]`;
    const ranks = upTo(grid.dimensions).map((axis) => `[${Math.floor(place / 3 ** axis) % 3}].${"xyz"[axis]}`);
    const cell = ranks.map((rank) => `${row}.cells${rank}`).concat(grid.dimensions === 2 ? ["0"] : []);
    return line(
      `vec3i(${cell})`,
      ranks
        .map((rank) => `${row}.weights${rank}`)
        .toReversed()
        .join(" * "),
    );
  });
}
