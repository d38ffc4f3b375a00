import type { Plan } from "../../src/plan/plan.ts";
import { enclosedCellsCode } from "../bodies/enclosed-cells.ts";
import { wgsl, type Kernel } from "../kernel.ts";

export const markSolid = ({ coupling }: Plan): Kernel => ({
  threads: coupling.patchCount,
  reads: ["bodies", "motions", "patchOwners"],
  atomics: ["solid"],
  code: wgsl`
${enclosedCellsCode}

fn visit(index: u32, offset: vec3f, body: Body, motion: Motion) {
  atomicOr(&solid[index / 32], 1u << (index % 32));
}`,
});
