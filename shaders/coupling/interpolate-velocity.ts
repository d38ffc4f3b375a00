import type { Plan } from "../../src/plan/plan.ts";
import { wgsl, type Kernel } from "../kernel.ts";
import { markerCode, overStencil } from "./markers.ts";

export const interpolateVelocity = (plan: Plan): Kernel => ({
  threads: plan.coupling.patchCount,
  reads: ["flow", "bodies", "motions", "surfacePoints", "patchOwners"],
  writes: ["markers", "patches"],
  code: wgsl`
${markerCode(plan)}

fn run(patchId: u32) {
  let body = bodies[patchOwners[patchId]];
  let motion = motions[patchOwners[patchId]];
  if motion.absence != 0 { return; }
  let first = PER_PATCH * (patchId - body.firstPatch);
  var force = vec3f();
  var torque = vec3f();
  var area = 0.0;

  for (var i = 0u; i < min(PER_PATCH, body.markerCount - first); i++) {
    let point = surfacePoint(body, motion, first + i);
    let stencil = stencilAt(motion.cell, motion.fraction + point.xyz, 0);
    var sampled = vec3f(stencil.slide, 0, 0);
    ${overStencil(plan, (cell, weight) => `sampled += ${weight} * flowAt(cellIndex(${cell})).xyz;`)}

    var marker = markers[i * PATCH_COUNT + patchId];
    // The two-step mean cancels the lattice's odd-even mode, which the 3-point kernel would feed.
    marker.fluidVelocity = select(0.5 * (sampled + marker.lastSample), sampled, clock.step <= motion.firstSample);
    marker.lastSample = sampled;
    let isInFluid = isInBox(motion.cell + vec3i(floor(motion.fraction + point.xyz)));
    marker.area = select(0, point.w, isInFluid && clock.step >= motion.firstSample);
    markers[i * PATCH_COUNT + patchId] = marker;

    let slip = motion.velocity + cross(motion.spin, point.xyz) - marker.fluidVelocity;
    let reaction = -marker.area * springForce(marker, slip);
    force += reaction;
    torque += cross(point.xyz, reaction);
    area += marker.area;
  }
  patches[patchId].force = force;
  patches[patchId].torque = torque;
  patches[patchId].area = area;
}`,
});
