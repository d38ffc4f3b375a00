import type { Plan } from "../../src/plan/plan.ts";
import { wgsl, type Kernel } from "../kernel.ts";
import { containerCode, distanceCode } from "./distance.ts";
import { rigidCode } from "./rigid.ts";

export const markExterior = (plan: Plan): Kernel => ({
  threads: plan.grid.cellCount,
  reads: ["bodies", "motions"],
  writes: ["exterior"],
  code: wgsl`
${rigidCode(plan)}
${distanceCode}
${containerCode}

fn run(index: u32) {
  setExterior(index, saturate(0.5 - depthIn(bodies[CONTAINER], motions[CONTAINER], cellAt(index), 0.5 * IN_USE)));
}`,
});
