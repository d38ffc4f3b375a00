import { add, addScaled, cross, subtract } from "../../geometry/vector.ts";
import { evaluateField } from "../../plan/formulas.ts";
import { cellAt, centreOf } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { enclosedCells } from "./enclosed-cells.ts";

export function startEnclosedFlow(plan: Plan, state: State): void {
  const { grid, fluid } = plan;
  for (const { index, offset, body, motion } of enclosedCells(plan, state)) {
    const ambient = evaluateField(fluid.initialVelocity, centreOf(grid, cellAt(grid, index)), 0);
    const relative = subtract(add(motion.velocity, cross(motion.spin, offset)), ambient);
    state.flow.set(addScaled(ambient, relative, body.isFree ? Math.min(1, body.density) : 1), 4 * index);
  }
}
