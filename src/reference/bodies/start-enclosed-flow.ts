import { add, cross } from "../../geometry/vector.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { enclosedCells } from "./enclosed-cells.ts";

export function startEnclosedFlow(plan: Plan, state: State): void {
  for (const { index, offset, motion } of enclosedCells(plan, state)) {
    state.flow.set(add(motion.velocity, cross(motion.spin, offset)), 4 * index);
  }
}
