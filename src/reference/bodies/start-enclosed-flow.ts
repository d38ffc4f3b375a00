import { addScaled, subtract } from "../../geometry/vector.ts";
import { evaluateField } from "../../plan/formulas.ts";
import { cellAt, centreOf } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { enclosedCells } from "./enclosed-cells.ts";

export function startEnclosedFlow(plan: Plan, state: State, clock: Clock): void {
  const { grid, fluid } = plan;
  for (const { index, velocity, body } of enclosedCells(plan, state, clock)) {
    const ambient = evaluateField(fluid.initialVelocity, centreOf(grid, cellAt(grid, index)), 0);
    const relative = subtract(velocity, ambient);
    state.flow.set(addScaled(ambient, relative, body.isFree ? Math.min(1, body.density) : 1), 4 * index);
  }
}
