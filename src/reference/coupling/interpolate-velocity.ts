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
    [patch.force, patch.torque, patch.area] = [zero(), zero(), 0];

    for (const { marker, offset, area } of markersOf(plan, state, patchId)) {
      const sampled = stencilAt(plan, motion, offset, step).reduce(
        (sum, { cell, weight, slide }) =>
          addScaled(sum, add(velocityIn(state, cellIndex(plan.grid, cell)), [slide, 0, 0]), weight),
        zero(),
      );
      marker.fluidVelocity = step <= motion.firstSample ? sampled : scale(add(sampled, marker.lastSample), 0.5);
      marker.lastSample = sampled;
      marker.area = step >= motion.firstSample && isInBox(plan.grid, cellHolding(motion, offset)) ? area : 0;

      const push = springForce(marker, slipAt(marker, offset, motion));
      patch.force = subtract(patch.force, push);
      patch.torque = subtract(patch.torque, cross(offset, push));
      patch.area += marker.area;
    }
  }
}
