import type { Plan } from "../../src/plan/plan.ts";
import { wgsl, type Kernel } from "../kernel.ts";

export const clearClaims = ({ grid }: Plan): Kernel => ({
  threads: grid.cellCount,
  writes: ["claims"],
  code: wgsl`
fn run(index: u32) { claims[index] = NONE; }`,
});
