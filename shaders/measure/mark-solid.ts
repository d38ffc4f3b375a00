import type { Plan } from "../../src/plan/plan.ts";
import { enclosedCellsCode } from "../bodies/enclosed-cells.ts";
import { wgsl, type Kernel } from "../kernel.ts";

export const markSolid = (plan: Plan): Kernel => ({
  threads: plan.coupling.patchCount,
  reads: ["bodies", "motions", "patchOwners"],
  atomics: ["solid"],
  code: wgsl`
${enclosedCellsCode(plan)}

fn visit(index: u32, velocity: vec3f, body: Body) {
  atomicOr(&solid[index / 32], 1u << (index % 32));
}`,
});
