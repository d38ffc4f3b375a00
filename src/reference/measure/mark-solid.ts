import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { enclosedCells } from "../bodies/enclosed-cells.ts";

export function markSolid(plan: Plan, state: State): void {
  for (const { index } of enclosedCells(plan, state)) state.solid[index >> 5] |= 1 << (index & 31);
}

export const isSolid = ({ solid }: Pick<State, "solid">, index: number): boolean =>
  ((solid[index >> 5] >>> (index & 31)) & 1) === 1;
