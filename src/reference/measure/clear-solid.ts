import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";

export function clearSolid(_: Plan, { solid }: State): void {
  solid.fill(0);
}
