import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { solvePlanes } from "../poisson/operator.ts";
import { Staggered } from "./staggered.ts";

export function takeDivergence(plan: Plan, state: State, { round }: Clock): void {
  const [field, { residual }] = [new Staggered(plan, state), solvePlanes(state)];
  field.eachCell((cell, index) => {
    residual[index] = -field.divergenceIn(cell);
    if (round === 0) field.add(field.planes.pressure, cell, plan.fluid.viscosity * residual[index]);
  });
}
