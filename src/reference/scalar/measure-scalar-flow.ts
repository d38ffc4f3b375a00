import { cellAt } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import { claimReach } from "../../plan/scalar.ts";
import type { State } from "../../plan/state.ts";
import { nearbyCells } from "../bodies/nearby-cells.ts";
import { cutter } from "./conditions.ts";

export function measureScalarFlow(plan: Plan, state: State, clock: Clock): void {
  const { cutOf } = cutter(plan, state, clock);
  for (const patch of state.patches) patch.scalarFlow = 0;
  for (const { id, index, distance, patchId } of nearbyCells(plan, state, clock, claimReach, true)) {
    if (Math.abs(distance) > claimReach) continue;
    const { source, sink } = cutOf(cellAt(plan.grid, index), id);
    state.patches[patchId].scalarFlow += source - sink * state.scalar[index];
  }
}
