import { markersPerPatch, springDamping, springStiffness, stretchKept } from "../../src/plan/coupling.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { each, float, upTo, wgsl } from "../kernel.ts";

/** Needs `surfacePoints`. */
export const markerCode = ({ coupling }: Plan) => wgsl`
const PATCH_COUNT = ${coupling.patchCount}u;
const PER_PATCH = ${markersPerPatch}u;
const STIFFNESS = ${float(springStiffness)};
const DAMPING = ${float(springDamping)};
const STRETCH_KEPT = ${float(stretchKept)};

// The offset from the body's centre, and the area.
fn surfacePoint(body: Body, rank: u32) -> vec4f {
  let point = surfacePoints[body.firstPoint + rank];
  return body.markerScale * point * vec4f(1, 1, 1, select(1, body.markerScale, DIMENSIONS == 3));
}

// On the fluid, per unit area, once this step's slip has stretched the spring.
fn springForce(marker: Marker, slip: vec3f) -> vec3f {
  return STIFFNESS * STRETCH_KEPT * marker.stretch + (STIFFNESS + DAMPING) * slip;
}

// Roma's 3-point delta function: three cells and their weights along each axis.
struct Stencil { middle: vec3i, cells: array<vec3i, 3>, weights: array<vec3f, 3> }

fn stencilAt(cell: vec3i, offset: vec3f) -> Stencil {
  let whole = floor(offset);
  let middle = cell + vec3i(whole);
  let r = offset - whole - 0.5;
  let root = sqrt(1 - 3 * r * r);
  let below = (2 - 3 * r - root) / 6;
  let above = (2 + 3 * r - root) / 6;
  let cells = array(cellWithin(middle - 1), cellWithin(middle), cellWithin(middle + 1));
  return Stencil(middle, cells, array(below, 1 - below - above, above));
}
`;

/** A line for each cell of `stencil`, given expressions for the cell and its weight. */
export function overStencil({ grid }: Plan, line: (cell: string, weight: string) => string): string {
  return each(upTo(3 ** grid.dimensions), (place) => {
    const ranks = upTo(grid.dimensions).map((axis) => `[${Math.floor(place / 3 ** axis) % 3}].${"xyz"[axis]}`);
    const cell = ranks.map((rank) => `stencil.cells${rank}`).concat(grid.dimensions === 2 ? ["0"] : []);
    return line(
      `vec3i(${cell})`,
      ranks
        .map((rank) => `stencil.weights${rank}`)
        .toReversed()
        .join(" * "),
    );
  });
}
