import type { Plan } from "../../src/plan/plan.ts";
import { each, upTo, wgsl, type Kernel } from "../kernel.ts";
import { markerCode } from "./markers.ts";

const around = [-1, 0, 1];

export const interpolateVelocity = (plan: Plan): Kernel => ({
  threads: plan.coupling.patchCount,
  reads: ["flow", "bodies", "motions", "surfacePoints", "patchOwners"],
  writes: ["markers", "patches"],
  code: wgsl`
${markerCode(plan)}

// One of the three planes of cells round a marker. Beyond a Lees-Edwards face it is shifted and sliding.
fn samplePlane(origin: vec3i, place: vec3f, away: i32) -> vec3f {
  let lap = slidingLap(origin.y + i32(floor(place.y)) + away);
  let shifted = place - vec3f(select(0, f32(lap) * (clock.slideFraction + f32(ITERATES) * SLIDE_SPEED), SLIDES), 0, 0);
  let middle = origin + vec3i(floor(shifted)) + vec3i(-lap * clock.slideCells, away, 0);
  var sum = vec3f(select(0, f32(lap) * SLIDE_SPEED, SLIDES), 0, 0);
  ${each(plan.grid.dimensions === 3 ? around : [0], (z) =>
    each(around, (x) => {
      const weight = upTo(plan.grid.dimensions - 1).map(
        (i) => [`weightBeside(deltaAt(shifted.x), ${x})`, `weightBeside(deltaAt(place.z), ${z})`][i],
      );
      return `sum += ${weight.join(" * ")} * flowAt(cellIndex(cellWithin(middle + vec3i(${x}, 0, ${z})))).xyz;`;
    }),
  )}
  return weightBeside(deltaAt(place.y), f32(away)) * sum;
}

fn run(patchId: u32) {
  let body = bodies[patchOwners[patchId]];
  let motion = motions[patchOwners[patchId]];
  if motion.absence != 0 { return; }
  let first = PER_PATCH * (patchId - body.firstPatch);
  var sums: Patch;

  for (var lane = 0u; lane < min(PER_PATCH, body.markerCount - first); lane++) {
    let point = surfacePoint(body, motion, first + lane);
    let place = motion.fraction + point.xyz;
    let sampled = ${around.map((away) => `samplePlane(motion.cell, place, ${away})`).join(" + ")};

    // The two-step mean cancels the lattice's odd-even mode, which the 3-point kernel would feed.
    let slot = lane * PATCH_COUNT + patchId;
    let fluidVelocity = select(0.5 * (sampled + markerVector(slot, LAST_SAMPLE)), sampled, ITERATES || clock.step <= motion.firstSample);
    setMarkerVector(slot, LAST_SAMPLE, sampled);
    setMarkerVector(slot, FLUID_VELOCITY, fluidVelocity);

    if isInBox(motion.cell + vec3i(floor(place))) && (ITERATES || clock.step >= motion.firstSample) {
      let slip = motion.velocity + cross(motion.spin, point.xyz) - fluidVelocity;
      let reaction = -point.w * springForce(body, markerVector(slot, STRETCH), slip);
      sums.force += reaction;
      sums.torque += cross(point.xyz, reaction);
      sums.area += point.w;
      sums.slip += point.w * dot(slip, slip);
      sums.activeLanes |= 1u << lane;
    }
  }
  patches[patchId].force = sums.force;
  patches[patchId].torque = sums.torque;
  patches[patchId].area = sums.area;
  if ITERATES { patches[patchId].slip = sums.slip; }
  patches[patchId].activeLanes = sums.activeLanes;
}`,
});
