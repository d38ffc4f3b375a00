import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { nearbyCells } from "../bodies/nearby-cells.ts";

export function markSolid(plan: Plan, state: State, clock: Clock): void {
  for (const { index } of nearbyCells(plan, state, clock)) state.solid[index >> 5] |= 1 << (index & 31);
}

export const isSolid = ({ solid }: Pick<State, "solid">, index: number): boolean =>
  ((solid[index >> 5] >>> (index & 31)) & 1) === 1;
