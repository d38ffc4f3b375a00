import { length, zero } from "../../geometry/vector.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import { closingRound, courantLimit, isStarter } from "../../plan/projection.ts";
import type { State } from "../../plan/state.ts";
import { stepsToSettle, watchLimits } from "../../plan/watches.ts";
import { exceeds, reportFault, watch } from "../common/faults.ts";
import { Staggered } from "./staggered.ts";

export function publishFlow(plan: Plan, state: State, clock: Clock): void {
  const field = new Staggered(plan, state);
  const limits = watchLimits(plan);
  field.eachCell((cell, index) => {
    const velocity = zero();
    for (const axis of field.axes)
      velocity[axis] = field.meanInCell(axis, cell) + (isStarter(plan) ? state.history[field.wordOf(axis, cell)] : 0);
    state.flow.set([...velocity, 3 * field.get(field.planes.pressure, cell)], 4 * index);
    if (exceeds(velocity, courantLimit)) reportFault(state, clock, "fluidSpeed", index);
    if (clock.round !== closingRound) return;
    watch(state, clock, "speed", length(velocity), limits.speed, index);
    if (clock.step >= stepsToSettle)
      watch(state, clock, "divergence", Math.abs(field.divergenceIn(cell)), limits.divergence, index);
  });
}
