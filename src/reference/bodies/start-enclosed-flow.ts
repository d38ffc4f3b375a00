import { addScaled, subtract } from "../../geometry/vector.ts";
import { evaluateField } from "../../plan/formulas.ts";
import { cellAt, centreOf } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { nearbyCells } from "./nearby-cells.ts";

export function startEnclosedFlow(plan: Plan, state: State, clock: Clock): void {
  const { grid, fluid } = plan;
  for (const { id, index, velocity, body } of nearbyCells(plan, state, clock)) {
    if (id === plan.containerId && !body.drive) continue;
    const ambient = evaluateField(fluid.initialVelocity, centreOf(grid, cellAt(grid, index)), 0);
    const relative = subtract(velocity, ambient);
    state.flow.set(
      addScaled(ambient, relative, body.isFree && fluid.solver === "lattice" ? Math.min(1, body.density) : 1),
      4 * index,
    );
  }
}
