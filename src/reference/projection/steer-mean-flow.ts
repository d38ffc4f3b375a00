import { addScaled, perAxis } from "../../geometry/vector.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { shortfallOf } from "../fluid/start-mean-flow.ts";

export function steerMeanFlow(plan: Plan, state: State): void {
  const whole = shortfallOf(plan, state);
  const shortfall = perAxis((axis) => (plan.grid.periodic[axis] ? whole[axis] : 0));
  state.meanFlow[0] = {
    force: addScaled(state.meanFlow[0].force, shortfall, plan.projection?.meanFlowGain ?? 0),
    shortfall,
  };
}
