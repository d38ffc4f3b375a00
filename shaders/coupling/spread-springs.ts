// A patch's markers overlap, so it sums their forces for each cell of their bounding box, and pays one atomic for all.
import { markersPerPatch } from "../../src/plan/coupling.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { faultCode } from "../common/faults.ts";
import { stressletCode } from "../common/stresslet.ts";
import { each, float, upTo, wgsl, type Kernel } from "../kernel.ts";
import { markerCode } from "./markers.ts";
import { tileCode } from "./tiles.ts";

const lanes = upTo(markersPerPatch);

export const spreadSprings = (plan: Plan): Kernel => ({
  threads: plan.coupling.patchCount,
  reads: ["bodies", "motions", "surfacePoints", "patchOwners"],
  writes: ["markers", "patches", "tileStamps"],
  atomics: ["force", "status"],
  code: wgsl`
${markerCode(plan)}
${tileCode(plan)}
${faultCode}
${stressletCode}

// A marker's place from its body's cell, and its force and its dashpot's strength in fixed-point counts.
struct Source { place: vec3f, counts: vec4f, x: Delta, y: Delta, z: Delta }

var<private> body: Body;
var<private> motion: Motion;
var<private> sums: Patch;
var<private> overflows: bool;

fn release(patchId: u32, lane: u32) -> Source {
  let rank = PER_PATCH * (patchId - body.firstPatch) + lane;
  let point = surfacePoint(body, motion, min(rank, body.markerCount - 1));
  let isActive = ((sums.activeLanes >> lane) & 1) == 1;
  let boost = vec3f(select(0, motion.boost, SLIDES && !ITERATES), 0, 0);
  let slot = lane * PATCH_COUNT + patchId;
  if SLIDES && rank < body.markerCount { setMarkerVector(slot, LAST_SAMPLE, markerVector(slot, LAST_SAMPLE) + boost); }

  let slip = motion.velocity + cross(motion.spin, point.xyz) - (markerVector(slot, FLUID_VELOCITY) + boost);
  let stretch = markerVector(slot, STRETCH);
  let push = select(vec3f(), point.w * springForce(body, stretch, slip), isActive);
  setMarkerVector(slot, STRETCH, select(vec3f(), STRETCH_KEPT * stretch + slip, isActive));
  sums.normalStress -= point.xyz * push;
  sums.shearStress -= shearPart(point.xyz, push);
  overflows |= exceeds(push, ${float(plan.coupling.forceLimit)});
  let place = motion.fraction + point.xyz;
  let damping = select(1, f32(isActive) * point.w * body.damping * ${float(1 / plan.coupling.dampingUnit)}, ITERATES);
  return Source(place, vec4f(push * ${float(1 / plan.coupling.forceUnit)}, damping), deltaAt(place.x), deltaAt(place.y), deltaAt(place.z));
}

fn weightAt(source: Source, shift: f32, cell: vec3i) -> f32 {
  let alongX = ${plan.slideSpeed === 0 ? "source.x" : "deltaAt(source.place.x - shift)"};
  return weightIn(alongX, cell.x) * weightIn(source.y, cell.y) * select(1, weightIn(source.z, cell.z), DIMENSIONS == 3);
}

// Each cell's rounding error passes to the next, so the fluid receives the whole of what the body gave up.
fn deposit(cell: vec3i, counts: vec4f) {
  let owed = counts.xyz + sums.remainder;
  let paid = round(owed);
  sums.remainder = owed - paid;
  let index = cellIndex(cell);
  ${each(upTo(plan.grid.dimensions), (axis) => `addForce(index, ${axis}, i32(paid[${axis}]));`)}
  if ITERATES { addForce(index, DIMENSIONS, i32(round(counts.w))); }
  // Every thread writes the same value here, so the order does not matter.
  setTileStamps(tileOf(cell), clock.step + 1);
}

fn run(patchId: u32) {
  let id = patchOwners[patchId];
  body = bodies[id];
  motion = motions[id];
  if motion.absence != 0 { return; }
  sums.activeLanes = patches[patchId].activeLanes;
  sums.remainder = patches[patchId].remainder;
  var least = vec3f(1e30);
  var most = vec3f(-1e30);
  ${each(lanes, (i) => `let source${i} = release(patchId, ${i}); least = min(least, source${i}.place); most = max(most, source${i}.place);`)}
  if overflows { reportFault(markerForceFault, id); }

  // A sliding image is up to two cells out of step. The bound keeps the loop short even if the run has diverged.
  let margin = IN_USE + vec3f(2 * f32(SLIDES), 0, 0);
  let low = vec3i(floor(least) - margin);
  let high = clamp(vec3i(floor(most) + margin), low, low + 24);
  // One flat loop, since neighbouring threads' boxes are alike in volume but not in shape.
  for (var at = low; at.z <= high.z; ) {
    let lap = slidingLap(motion.cell.y + at.y);
    let shift = f32(lap) * (clock.slideFraction + SLIDE_SPEED);
    var total = vec4f();
    ${each(lanes, (i) => `total += weightAt(source${i}, shift, at) * source${i}.counts;`)}
    if total.w > 0 { deposit(cellWithin(motion.cell + at - vec3i(lap * clock.slideCells, 0, 0)), total); }

    let endsRow = at.x == high.x;
    let endsPlane = endsRow && at.y == high.y;
    at = select(at + vec3i(1, i32(endsRow), i32(endsPlane)), low, vec3(endsRow, endsPlane, false));
  }

  patches[patchId].remainder = sums.remainder;
  if clock.isReported == 1 {
    patches[patchId].normalStress = sums.normalStress;
    patches[patchId].shearStress = sums.shearStress;
  }
}`,
});
