import { clamp } from "../../geometry/vector.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import { claimReach, claimSteps } from "../../plan/scalar.ts";
import type { State } from "../../plan/state.ts";
import { nearbyCells } from "../bodies/nearby-cells.ts";

export function claimCells(plan: Plan, state: State, clock: Clock): void {
  for (const { id, index, distance } of nearbyCells(plan, state, clock, claimReach)) {
    const rank = Math.floor(claimSteps * clamp(0.5 + distance / (2 * claimReach), 0, 1));
    state.claims[index] = Math.min(state.claims[index], rank * 2 ** 24 + id);
  }
}
