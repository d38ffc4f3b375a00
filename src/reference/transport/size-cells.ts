import { addScaled, length, zero, type Vec3 } from "../../geometry/vector.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { farAway } from "../../plan/transport.ts";
import { Links } from "./links.ts";
import { openBetween } from "./scheme.ts";
import { surfacePlanes } from "./surfaces.ts";

export function sizeCells(plan: Plan, state: State, clock: Clock): void {
  const links = new Links(plan, state, clock, clock.round === 1 ? 0 : 0.5);
  const { shelter, room, influx, amount } = surfacePlanes(plan, state);
  links.eachCell((cell, index) => {
    let [wall, openArea] = [zero(), 0];
    const open = (normal: Vec3, other: number, share = 1) => {
      const area = share * openBetween(shelter[index], shelter[other]);
      [wall, openArea] = [addScaled(wall, normal, area), openArea + area];
    };
    links.visitAround(
      cell,
      (normal, link) => open(normal, link.index, link.share),
      (normal) => open(normal, index),
    );
    room[index] = openArea / (2 * plan.grid.dimensions);
    influx[index] = shelter[index] < farAway ? length(wall) * amount[index] : 0;
  });
}
