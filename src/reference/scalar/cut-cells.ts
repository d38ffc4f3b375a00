import { cellAt, centreOf } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { Scalar } from "../../plan/scalar.ts";
import type { State } from "../../plan/state.ts";
import { evaluate } from "../../scene/formula.ts";
import { solvePlanes } from "../poisson/operator.ts";
import { cutter } from "./conditions.ts";

export function cutCells(plan: Plan, state: State, clock: Clock): void {
  const [{ grid }, { source }] = [plan, plan.scalar as Scalar];
  const [{ cutOf }, { sink, fraction, apertures, residual }] = [cutter(plan, state, clock), solvePlanes(state)];
  for (let index = 0; index < grid.cellCount; index++) {
    const cell = cellAt(grid, index);
    const cut = cutOf(cell);
    [sink[index], fraction[index]] = [cut.sink, cut.fraction];
    for (let axis = 0; axis < grid.dimensions; axis++) apertures[axis][index] = cut.apertures[axis];
    residual[index] =
      cut.fraction && cut.source + cut.fraction * evaluate(source, centreOf(grid, cell), clock.step + 1);
  }
}
