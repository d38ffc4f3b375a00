// The markers' springs and dashpots act on the body's new velocity, so they count as inertia, and no body is too light.
import { markersPerPatch, springDamping, springStiffness } from "../../src/plan/coupling.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { float, wgsl, type Kernel } from "../kernel.ts";

export const loadBodies = ({ bodies }: Plan): Kernel => ({
  threads: bodies.length,
  reads: ["bodies", "motions", "patches"],
  writes: ["loads", "flights"],
  code: wgsl`
const RESISTANCE = ${float(springStiffness + springDamping)};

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
  load.torque += body.inertia * motions[id].spinAcceleration;
  load.mass = body.density * body.volume + load.markerDrag;
  load.inertia = body.density * body.inertia + RESISTANCE * body.markerInertia;
  loads[id] = load;
  flights[id] = Flight();
}`,
});
