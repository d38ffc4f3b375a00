import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { polymerOf } from "../../plan/transport.ts";
import { planeOf } from "./links.ts";

export function startPolymer(plan: Plan, state: State): void {
  planeOf(plan, state, polymerOf(plan).first).fill(1);
}
