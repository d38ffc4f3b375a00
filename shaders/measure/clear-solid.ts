import type { Plan } from "../../src/plan/plan.ts";
import { declareState } from "../../src/plan/state.ts";
import { wgsl, type Kernel } from "../kernel.ts";

export const clearSolid = (plan: Plan): Kernel => ({
  threads: declareState(plan).solid.length,
  writes: ["solid"],
  code: wgsl`
fn run(word: u32) {
  solid[word] = 0;
}`,
});
