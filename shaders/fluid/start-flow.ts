import type { Plan } from "../../src/plan/plan.ts";
import { expression, fieldExpression, formulaCode } from "../common/formula.ts";
import { wgsl, type Kernel } from "../kernel.ts";

export const initialFlowCode = ({ fluid }: Plan) => wgsl`
${formulaCode}

fn initialFlow(point: vec3f, time: f32) -> vec4f {
  return vec4f(${fieldExpression(fluid.initialVelocity)}, ${expression(fluid.initialDensity)});
}
`;

export const startFlow = (plan: Plan): Kernel => ({
  threads: plan.grid.cellCount,
  writes: ["flow"],
  code: wgsl`
${initialFlowCode(plan)}

fn run(index: u32) {
  setFlow(index, initialFlow(centreOf(cellAt(index)), 0));
}`,
});
