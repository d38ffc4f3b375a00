import type { Plan } from "../../src/plan/plan.ts";
import { wgsl, type Kernel } from "../kernel.ts";
import { enclosedCellsCode } from "./enclosed-cells.ts";

export const startEnclosedFlow = ({ coupling }: Plan): Kernel => ({
  threads: coupling.patchCount,
  reads: ["bodies", "motions", "patchOwners"],
  writes: ["flow"],
  code: wgsl`
${enclosedCellsCode}

fn visit(index: u32, offset: vec3f, motion: Motion) {
  flow[index] = vec4f(motion.velocity + cross(motion.spin, offset), flow[index].w);
}`,
});
