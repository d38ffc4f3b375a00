// The populations as a collision at time zero would leave them: with half the force, and the initial viscous stress.
import type { Plan } from "../../src/plan/plan.ts";
import { interiorCode, interiorReads } from "../bodies/interior.ts";
import { fieldFunction } from "../common/formula.ts";
import { float, wgsl, type Kernel } from "../kernel.ts";
import { lanesOf, populationCode, putPopulationsCode } from "./populations.ts";
import { initialFlowCode } from "./start-flow.ts";

export const startPopulations = (plan: Plan): Kernel => ({
  threads: plan.grid.cellCount / lanesOf(plan).length,
  reads: ["flow", ...interiorReads(plan)],
  writes: ["populations"],
  code: wgsl`
${populationCode(plan)}
${putPopulationsCode(plan)}
${initialFlowCode(plan)}
${interiorCode(plan)}
${fieldFunction("drivingForce", plan.fluid.force)}

fn populationOf(cell: vec3i, direction: u32) -> f32 {
  let here = flowAt(cellIndex(cell));
  let centre = centreOf(cell);
  let c = vec3f(velocityOf(direction));
  let u = here.xyz;
  let momentum = u + 0.5 * interiorOf(cell) * drivingForce(centre, 0);
  let stretching = interiorOf(cell) * dot(c, (initialFlow(centre + 0.5 * c, 0) - initialFlow(centre - 0.5 * c, 0)).xyz);
  let equilibrium = here.w + 3 * dot(c, momentum) + inertialPart(c, u);
  return weightOf(direction) * (equilibrium + ${float(3 - 3 / plan.fluid.evenRate)} * stretching);
}

fn run(site: u32) {
  let cell = pointOf(site, SITES);
  var rest = vec2f(flowAt(cellIndex(cell)).w, flowAt(cellIndex(cell + FOLD)).w);
  for (var direction = 0u; direction < REST; direction++) {
    let values = vec2f(populationOf(cell, direction), populationOf(cell + FOLD, direction));
    putPopulations(portOf(cell, direction, 1), values);
    rest -= values;
  }
  putPopulations(portOf(cell, REST, 1), rest);
}`,
});
