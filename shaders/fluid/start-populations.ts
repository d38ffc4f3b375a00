// The populations as a collision at time zero would leave them: with half the force, and the initial viscous stress.
import type { Plan } from "../../src/plan/plan.ts";
import { fieldFunction } from "../common/formula.ts";
import { float, wgsl, type Kernel } from "../kernel.ts";
import { populationCode } from "./populations.ts";
import { initialFlowCode } from "./start-flow.ts";

export const startPopulations = (plan: Plan): Kernel => ({
  threads: plan.grid.cellCount,
  reads: ["flow"],
  writes: ["populations"],
  code: wgsl`
${populationCode(plan)}
${initialFlowCode(plan)}
${fieldFunction("drivingForce", plan.fluid.force)}

fn run(index: u32) {
  let cell = cellAt(index);
  let centre = centreOf(cell);
  let u = flowAt(index).xyz;
  let momentum = u + 0.5 * drivingForce(centre, 0);
  var rest = flowAt(index).w;
  for (var direction = 0u; direction < REST; direction++) {
    let c = vec3f(velocityOf(direction));
    let stretching = dot(c, (initialFlow(centre + 0.5 * c, 0) - initialFlow(centre - 0.5 * c, 0)).xyz);
    let equilibrium = flowAt(index).w + 3 * dot(c, momentum) + 4.5 * dot(c, u) * dot(c, u) - 1.5 * dot(u, u);
    let population = weightOf(direction) * (equilibrium + ${float(3 - 3 / plan.fluid.evenRate)} * stretching);
    setPopulations(direction / 2, portOf(cell, direction, 1), population);
    rest -= population;
  }
  setPopulations(REST / 2, index, rest);
}`,
});
