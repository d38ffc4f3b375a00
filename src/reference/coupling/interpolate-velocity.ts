import { add, addScaled, cross, scale, subtract, zero } from "../../geometry/vector.ts";
import { cellIndex } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { isInBox, velocityIn } from "../common/grid.ts";
import { cellHolding, markersOf, slipAt, springForce, stencilAt } from "./markers.ts";

export function interpolateVelocity(plan: Plan, state: State, { step }: Clock): void {
  for (const [patchId, patch] of state.patches.entries()) {
    const motion = state.motions[state.patchOwners[patchId]];
    if (motion.absence) continue;
    Object.assign(patch, { force: zero(), torque: zero(), area: 0, activeLanes: 0 });

    for (const { lane, offset, area, get, set } of markersOf(plan, state, patchId)) {
      const sampled = stencilAt(plan, motion, offset, step).reduce(
        (sum, { cell, weight, slide }) =>
          addScaled(sum, add(velocityIn(state, cellIndex(plan.grid, cell)), [slide, 0, 0]), weight),
        zero(),
      );
      set("fluidVelocity", step <= motion.firstSample ? sampled : scale(add(sampled, get("lastSample")), 0.5));
      set("lastSample", sampled);
      if (step < motion.firstSample || !isInBox(plan.grid, cellHolding(motion, offset))) continue;

      const push = scale(springForce(get("stretch"), slipAt(motion, offset, get("fluidVelocity"))), area);
      patch.force = subtract(patch.force, push);
      patch.torque = subtract(patch.torque, cross(offset, push));
      patch.area += area;
      patch.activeLanes |= 1 << lane;
    }
  }
}
