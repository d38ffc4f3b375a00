import type { Plan } from "../../plan/plan.ts";
import { none, type State } from "../../plan/state.ts";

export function clearClaims(_: Plan, { claims }: State): void {
  claims.fill(none);
}
