// The markers' springs and dashpots act on the body's new velocity, so they count as inertia, and no body is too light.
import { markersPerPatch, springDamping, springStiffness } from "../../src/plan/coupling.ts";
import { gaussPoints } from "../../src/plan/formulas.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { fieldFunction, formulaCode } from "../common/formula.ts";
import { float, wgsl, type Kernel } from "../kernel.ts";

export const loadBodies = ({ bodies, gravity, fluid, faces }: Plan): Kernel => ({
  threads: bodies.length,
  reads: ["bodies", "motions", "patches"],
  writes: ["loads", "flights", "reports", "wallLoads"],
  code: wgsl`
${formulaCode}
${fieldFunction("gravity", gravity)}

const RESISTANCE = ${float(springStiffness + springDamping)};
const FACE_COUNT = ${faces.list.length}u;

fn run(id: u32) {
  let body = bodies[id];
  var load: Load;
  for (var i = 0u; i * ${markersPerPatch} < body.markerCount; i++) {
    load.force += patches[body.firstPatch + i].force;
    load.torque += patches[body.firstPatch + i].torque;
    load.markerDrag += RESISTANCE * patches[body.firstPatch + i].area;
  }
  // Part of the markers' load only accelerates the fluid that they enclose.
  load.force += body.volume * motions[id].acceleration;
  load.torque += motions[id].enclosedTorque;
  load.mass = body.density * body.volume + load.markerDrag;
  load.inertia = body.density * body.inertia + RESISTANCE * body.markerInertia;
  let meanGravity = 0.5 * (${gaussPoints.map((point) => `gravity(vec3f(), f32(clock.step) + ${float(point)})`).join(" + ")});
  load.weight = (body.density - ${fluid.density}) * body.volume * meanGravity;
  loads[id] = load;
  flights[id] = Flight();

  if clock.isReported == 1 {
    reports[id] = Report();
    for (var rank = 0u; rank < FACE_COUNT; rank++) { wallLoads[FACE_COUNT * id + rank] = WallLoad(); }
  }
}`,
});
