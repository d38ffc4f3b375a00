// The markers' springs and dashpots act on the body's new velocity, so they count as inertia, and no body is too light.
import { markersPerPatch } from "../../src/plan/coupling.ts";
import { barrierCount } from "../../src/plan/faces.ts";
import { gaussPoints } from "../../src/plan/formulas.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { fieldFunction, formulaCode } from "../common/formula.ts";
import { float, wgsl, type Kernel } from "../kernel.ts";

export const loadBodies = ({ bodies, gravity, fluid, faces, containerId }: Plan): Kernel => ({
  threads: bodies.length,
  reads: ["bodies", "motions", "patches"],
  writes: ["loads", "flights", "reports", "wallLoads"],
  code: wgsl`
${formulaCode}
${fieldFunction("gravity", gravity)}

const BARRIER_COUNT = ${barrierCount({ faces, containerId })}u;

fn run(id: u32) {
  let body = bodies[id];
  var load: Load;
#if ${fluid.solver === "projection"}
  // The body moves on under the last step's load, and is corrected afterwards.
  load.force = motions[id].force;
  load.torque = motions[id].torque;
  load.markerDrag = body.resistance * f32(body.markerCount);
#else
  for (var i = 0u; i * ${markersPerPatch} < body.markerCount; i++) {
    load.force += patches[body.firstPatch + i].force;
    load.torque += patches[body.firstPatch + i].torque;
    load.markerDrag += body.resistance * patches[body.firstPatch + i].area;
  }
  // Part of the markers' load only accelerates the fluid that they enclose.
  load.force += body.volume * motions[id].acceleration;
  load.torque += motions[id].enclosedTorque;
#endif
  load.mass = body.density * body.volume + load.markerDrag;
  load.inertia = body.density * body.inertia + body.resistance * body.markerInertia;
  let meanGravity = 0.5 * (${gaussPoints.map((point) => `gravity(vec3f(), f32(clock.step) + ${float(point)})`).join(" + ")});
  load.weight = (body.density - ${fluid.density}) * body.volume * meanGravity;
  loads[id] = load;
  flights[id] = Flight();

  if clock.isReported == 1 {
    reports[id] = Report();
    for (var rank = 0u; rank < BARRIER_COUNT; rank++) { wallLoads[BARRIER_COUNT * id + rank] = WallLoad(); }
  }
}`,
});
