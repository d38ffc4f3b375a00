import { add, cross, identity, perAxis, subtract } from "../../geometry/vector.ts";
import { cellAt, cellWithin, centreOf } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import { planePressureOf } from "../../plan/plane-pressure.ts";
import { blank } from "../../plan/records.ts";
import { PlaneShare } from "../../plan/state-records.ts";
import type { State } from "../../plan/state.ts";
import { interiorOf } from "../bodies/interior.ts";
import { densityIn } from "../common/grid.ts";
import { placeOf } from "../contact/separation.ts";
import { planeForceOn } from "./plane-pressure.ts";

export function weighPlanes(plan: Plan, state: State): void {
  const { grid, containerId } = plan;
  const { axis, sharesPerPlane } = planePressureOf(plan);
  const cellsMet = Array<number>(grid.size[axis]).fill(0);
  state.planeShares = state.planeShares.map(() => blank(PlaneShare));
  for (let index = 0; index < grid.cellCount; index++) {
    const cell = cellAt(grid, index);
    const share = state.planeShares[cell[axis] * sharesPerPlane + (cellsMet[cell[axis]]++ % sharesPerPlane)];
    const interior = interiorOf(plan, state, cell);
    share.mass += interior * (densityIn(state, index) - planeForceOn(plan, state, cell, 3));
    share.area += interior;
    if (containerId < 0 || state.planeTotals[0].isWeighed) continue;

    const wall = perAxis((along) => {
      const [below, above] = [subtract, add].map((move) => cellWithin(grid, move(cell, identity[along])));
      return (interiorOf(plan, state, below) - interiorOf(plan, state, above)) / 2;
    });
    const arm = subtract(centreOf(grid, cell), placeOf(state.motions[containerId]));
    share.wall = add(share.wall, wall);
    share.wallMoment = add(share.wallMoment, cross(arm, wall));
  }
}
