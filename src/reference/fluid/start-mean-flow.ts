import { addScaled, sum, zero } from "../../geometry/vector.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";

export function startMeanFlow({ grid, fluid }: Plan, { tallies, meanFlow }: State): void {
  const momentum = sum(tallies.map(({ velocity }) => velocity));
  meanFlow[0] = { force: zero(), shortfall: addScaled(fluid.meanVelocity ?? zero(), momentum, -1 / grid.cellCount) };
}
