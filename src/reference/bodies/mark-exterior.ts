import { exteriorShare } from "../../plan/fluid.ts";
import { cellAt, centreOf } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { solidOf } from "./interior.ts";

export function markExterior(plan: Plan, state: State): void {
  const [{ grid }, container] = [plan, solidOf(plan, state, plan.containerId)];
  for (let index = 0; index < grid.cellCount; index++)
    state.exterior[index] = exteriorShare(container, centreOf(grid, cellAt(grid, index)));
}
