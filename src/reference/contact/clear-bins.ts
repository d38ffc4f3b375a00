import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import { none, type State } from "../../plan/state.ts";
import { isRebuilding } from "./bins.ts";

export function clearBins({ contact }: Plan, state: State, clock: Clock): void {
  if (isRebuilding(state, clock)) state.bins.fill(none, 0, contact.binCount);
}
