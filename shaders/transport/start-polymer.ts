// The polymers start relaxed, which is a factor of zeros.
import type { Plan } from "../../src/plan/plan.ts";
import { polymerOf } from "../../src/plan/transport.ts";
import { wgsl, type Kernel } from "../kernel.ts";

export const startPolymer = (plan: Plan): Kernel => ({
  threads: plan.grid.cellCount,
  writes: ["carried"],
  code: wgsl`
    fn run(index: u32) { setCarried(${polymerOf(plan).first}, index, 1); }`,
});
