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
  if motion.retiredAt != 0 { return; }
  let first = PER_PATCH * (patchId - body.firstPatch);
  var force = vec3f();
  var torque = vec3f();
  var area = 0.0;

  for (var i = 0u; i < min(PER_PATCH, body.markerCount - first); i++) {
    let point = surfacePoint(body, first + i);
    let stencil = stencilAt(motion.cell, motion.fraction + point.xyz);
    var sampled = vec3f();
    ${overStencil(plan, (cell, weight) => `sampled += ${weight} * flowAt(cellIndex(${cell})).xyz;`)}

    var marker = markers[i * PATCH_COUNT + patchId];
    // The two-step mean cancels the lattice's odd-even mode, which the 3-point kernel would feed.
    marker.fluidVelocity = select(0.5 * (sampled + marker.lastSample), sampled, clock.step == 0);
    marker.lastSample = sampled;
    marker.area = select(0, point.w, isInBox(stencil.middle));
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
