import { centreOf } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { Links } from "./links.ts";
import { surfacesOf } from "./surfaces.ts";

export function startScalar(plan: Plan, state: State, clock: Clock): void {
  const links = new Links(plan, state, clock, 0);
  const { volume, value, room, amount, gain, influx, exposure, isHeld, initialAt } = surfacesOf(links);
  links.eachCell((cell, index) => {
    value[index] = isHeld(index) ? amount[index] : room[index] && initialAt(centreOf(plan.grid, cell));
  });
  volume.set(room);
  gain.set(influx);
  exposure.set(value);
  state.scalar.set(value);
}
