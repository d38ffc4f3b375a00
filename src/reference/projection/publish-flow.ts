import { zero } from "../../geometry/vector.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import { courantLimit, isStarter } from "../../plan/projection.ts";
import type { State } from "../../plan/state.ts";
import { exceeds, reportFault } from "../common/faults.ts";
import { Staggered } from "./staggered.ts";

export function publishFlow(plan: Plan, state: State, clock: Clock): void {
  const field = new Staggered(plan, state);
  field.eachCell((cell, index) => {
    const velocity = zero();
    for (const axis of field.axes)
      velocity[axis] = field.meanInCell(axis, cell) + (isStarter(plan) ? state.history[field.wordOf(axis, cell)] : 0);
    state.flow.set([...velocity, 3 * field.get(field.planes.pressure, cell)], 4 * index);
    if (exceeds(velocity, courantLimit)) reportFault(state, clock, "fluidSpeed", index);
  });
}
