import { addScaled, sum, zero, type Vec3 } from "../../geometry/vector.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";

export const shortfallOf = ({ grid, fluid }: Plan, { tallies }: State): Vec3 =>
  addScaled(fluid.meanVelocity ?? zero(), sum(tallies.map(({ velocity }) => velocity)), -1 / grid.cellCount);

export function startMeanFlow(plan: Plan, state: State): void {
  state.meanFlow[0] = { force: zero(), shortfall: shortfallOf(plan, state) };
}
