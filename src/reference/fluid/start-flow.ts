import { evaluateField } from "../../plan/formulas.ts";
import { cellAt, centreOf } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { evaluate } from "../../scene/formula.ts";

export function startFlow({ grid, fluid }: Plan, { flow }: State): void {
  for (let index = 0; index < grid.cellCount; index++) {
    const centre = centreOf(grid, cellAt(grid, index));
    flow.set(
      [...evaluateField(fluid.initialVelocity, centre, 0), evaluate(fluid.initialDensity, centre, 0)],
      4 * index,
    );
  }
}
