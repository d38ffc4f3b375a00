import { add, multiply, scale, subtract, zero } from "../../geometry/vector.ts";
import { cellIndex } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { exceeds, reportFault } from "../common/faults.ts";
import { shearPart } from "../common/stresslet.ts";
import { markersOf, slipAt, springForce, stencilAt, stretchAfter } from "./markers.ts";
import { tileOf } from "./tiles.ts";

/** The force is in the kernel's unit, but is not rounded. */
export function spreadSprings(plan: Plan, state: State, clock: Clock): void {
  const { grid, coupling } = plan;
  for (const [patchId, id] of state.patchOwners.entries()) {
    const motion = state.motions[id];
    if (motion.absence) continue;
    let [normalStress, shearStress] = [zero(), zero()];

    for (const { lane, offset, area, get, set } of markersOf(plan, state, patchId)) {
      const isActive = (state.patches[patchId].activeLanes >> lane) & 1;
      set("lastSample", add(get("lastSample"), [motion.boost, 0, 0]));
      const slip = slipAt(motion, offset, add(get("fluidVelocity"), [motion.boost, 0, 0]));
      const push = scale(springForce(get("stretch"), slip), isActive * area);
      set("stretch", scale(stretchAfter(get("stretch"), slip), isActive));
      if (exceeds(push, coupling.forceLimit)) reportFault(state, clock, "markerForce", id);
      normalStress = subtract(normalStress, multiply(offset, push));
      shearStress = subtract(shearStress, shearPart(offset, push));

      for (const { cell, weight } of stencilAt(plan, motion, offset, clock.step + 1)) {
        const word = grid.dimensions * cellIndex(grid, cell);
        for (let axis = 0; axis < grid.dimensions; axis++) {
          state.force[word + axis] += (weight * push[axis]) / coupling.forceUnit;
        }
        if (weight > 0) state.tileStamps[tileOf(plan, cell)] = clock.step + 1;
      }
    }
    if (clock.isReported) Object.assign(state.patches[patchId], { normalStress, shearStress });
  }
}
