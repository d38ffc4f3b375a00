// The enclosed fluid starts with its body's motion. In a light body it takes only the body's share of the momentum:
// the rest would escape before the smoothed acceleration could claim it, and count as energy from nowhere.
import type { Plan } from "../../src/plan/plan.ts";
import { initialFlowCode } from "../fluid/start-flow.ts";
import { wgsl, type Kernel } from "../kernel.ts";
import { enclosedCellsCode } from "./enclosed-cells.ts";

export const startEnclosedFlow = (plan: Plan): Kernel => ({
  threads: plan.coupling.patchCount,
  reads: ["bodies", "motions", "patchOwners"],
  writes: ["flow"],
  code: wgsl`
${enclosedCellsCode(plan)}
${initialFlowCode(plan)}

fn visit(index: u32, velocity: vec3f, body: Body) {
  let ambient = initialFlow(centreOf(cellAt(index)), 0);
  let share = select(1, min(1, body.density), body.isFree == 1);
  setFlow(index, vec4f(mix(ambient.xyz, velocity, share), ambient.w));
}`,
});
