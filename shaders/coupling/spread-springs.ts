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
  writes: ["markers", "patches"],
  atomics: ["force", "tileStamps", "status"],
  code: wgsl`
${markerCode(plan)}
${tileCode(plan)}
${faultCode}
${stressletCode}

// A marker's place from its body's cell, and its force in fixed-point counts.
struct Source { place: vec3f, counts: vec3f }

var<private> body: Body;
var<private> motion: Motion;
var<private> sums: Patch;
var<private> overflows: bool;

fn release(patchId: u32, lane: u32) -> Source {
  let rank = PER_PATCH * (patchId - body.firstPatch) + lane;
  let point = surfacePoint(body, motion, min(rank, body.markerCount - 1));
  let isActive = ((sums.activeLanes >> lane) & 1) == 1;
  let boost = vec3f(select(0, motion.boost, SLIDES), 0, 0);
  let slot = lane * PATCH_COUNT + patchId;
  if SLIDES && rank < body.markerCount { setMarkerVector(slot, LAST_SAMPLE, markerVector(slot, LAST_SAMPLE) + boost); }

  let slip = motion.velocity + cross(motion.spin, point.xyz) - (markerVector(slot, FLUID_VELOCITY) + boost);
  let stretch = markerVector(slot, STRETCH);
  let push = select(vec3f(), point.w * springForce(stretch, slip), isActive);
  setMarkerVector(slot, STRETCH, select(vec3f(), STRETCH_KEPT * stretch + slip, isActive));
  sums.normalStress -= point.xyz * push;
  sums.shearStress -= shearPart(point.xyz, push);
  overflows |= exceeds(push, ${float(plan.coupling.forceLimit)});
  return Source(motion.fraction + point.xyz, push * ${float(1 / plan.coupling.forceUnit)});
}

// Each cell's rounding error passes to the next, so the fluid receives the whole of what the body gave up.
fn deposit(cell: vec3i, counts: vec3f) {
  let owed = counts + sums.remainder;
  let paid = round(owed);
  sums.remainder = owed - paid;
  let index = cellIndex(cell);
  ${each(upTo(plan.grid.dimensions), (axis) => `addForce(index, ${axis}, i32(paid[${axis}]));`)}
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

  // The bound keeps the loops short even if the run has diverged.
  let low = vec3i(floor(least) - IN_USE);
  let high = min(vec3i(floor(most) + IN_USE), low + 32);
  for (var y = low.y; y <= high.y; y++) {
    let lap = slidingLap(motion.cell.y + y);
    let shift = select(0, f32(lap) * (clock.slideFraction + SLIDE_SPEED), SLIDES);
    let left = i32(floor(least.x - shift)) - 1;
    let right = min(i32(floor(most.x - shift)) + 1, left + 32);
    let origin = motion.cell - vec3i(lap * clock.slideCells, 0, 0);
    ${each(lanes, (i) => `let plane${i} = delta(f32(y) + 0.5 - source${i}.place.y);`)}

    for (var z = low.z; z <= high.z; z++) {
      ${each(lanes, (i) => `let row${i} = plane${i} * ${plan.grid.dimensions === 3 ? `delta(f32(z) + 0.5 - source${i}.place.z)` : "1"};`)}
      var stamped = NONE;
      for (var x = left; x <= right; x++) {
        var counts = vec3f();
        var coverage = 0.0;
        ${each(lanes, (i) => `{ let weight = row${i} * delta(f32(x) + 0.5 + shift - source${i}.place.x); counts += weight * source${i}.counts; coverage += weight; }`)}
        if coverage > 0 {
          let cell = cellWithin(origin + vec3i(x, y, z));
          deposit(cell, counts);
          if tileOf(cell) != stamped {
            stamped = tileOf(cell);
            atomicStore(&tileStamps[stamped], clock.step + 1);
          }
        }
      }
    }
  }

  patches[patchId].remainder = sums.remainder;
  if clock.isReported == 1 {
    patches[patchId].normalStress = sums.normalStress;
    patches[patchId].shearStress = sums.shearStress;
  }
}`,
});
