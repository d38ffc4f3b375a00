import { add, dot, length } from "../../geometry/vector.ts";
import type { Plan } from "../../plan/plan.ts";
import { blank } from "../../plan/records.ts";
import { Tally } from "../../plan/state-records.ts";
import type { State } from "../../plan/state.ts";
import { densityIn, velocityIn } from "../common/grid.ts";
import { isSolid } from "./mark-solid.ts";

export function tallyFlow({ grid }: Plan, state: State): void {
  state.tallies = state.tallies.map(() => blank(Tally));
  for (let index = 0; index < grid.cellCount; index++) {
    const [tally, u] = [state.tallies[index % state.tallies.length], velocityIn(state, index)];
    tally.velocity = add(tally.velocity, u);
    if (isSolid(state, index)) continue;
    tally.topSpeed = Math.max(tally.topSpeed, length(u));
    tally.openEnergy += dot(u, u) / 2;
    tally.openDensity += densityIn(state, index);
    tally.openCells++;
  }
}
