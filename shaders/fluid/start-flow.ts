import type { Plan } from "../../src/plan/plan.ts";
import { expression, fieldExpression, formulaCode } from "../common/formula.ts";
import { wgsl, type Kernel } from "../kernel.ts";

export const startFlow = ({ grid, fluid }: Plan): Kernel => ({
  threads: grid.cellCount,
  writes: ["flow"],
  code: wgsl`
${formulaCode}

fn flowAt(point: vec3f, time: f32) -> vec4f {
  return vec4f(${fieldExpression(fluid.initialVelocity)}, ${expression(fluid.initialDensity)});
}

fn run(index: u32) {
  flow[index] = flowAt(centreOf(cellAt(index)), 0);
}`,
});
