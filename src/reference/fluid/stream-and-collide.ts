import { add, dot, scale, type Vec3 } from "../../geometry/vector.ts";
import { speedLimit } from "../../plan/fluid.ts";
import { evaluateField } from "../../plan/formulas.ts";
import { cellAt, centreOf } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { exceeds, reportFault } from "../common/faults.ts";
import { tileOf } from "../coupling/tiles.ts";
import { portOf } from "./populations.ts";

export function streamAndCollide(plan: Plan, state: State, clock: Clock): void {
  const { grid, fluid, coupling } = plan;
  const { lattice, evenRate, oddRate } = fluid;
  const { populations } = state;
  const rest = lattice.length - 1;
  const opposite = (direction: number) => (direction === rest ? rest : direction ^ 1);
  const [ports, arrived] = [new Float64Array(lattice.length), new Float64Array(lattice.length)];

  for (let index = 0; index < grid.cellCount; index++) {
    const cell = cellAt(grid, index);
    const force = add(evaluateField(fluid.force, centreOf(grid, cell), clock.step + 1), state.meanFlow[0].force);
    const isNearMarker = state.tileStamps[tileOf(plan, cell)] === clock.step + 1;
    for (let axis = 0; isNearMarker && axis < grid.dimensions; axis++) {
      force[axis] += coupling.forceUnit * state.force[grid.dimensions * index + axis];
      state.force[grid.dimensions * index + axis] = 0;
    }

    let density = 0;
    const u: Vec3 = scale(force, 0.5);
    for (let direction = 0; direction <= rest; direction++) {
      const back = opposite(direction);
      ports[back] = portOf(plan, cell, back, clock.step);
      arrived[direction] = populations[ports[back]];
      density += arrived[direction];
      for (let axis = 0; axis < 3; axis++) u[axis] += lattice[direction].velocity[axis] * arrived[direction];
    }

    for (let direction = 0; direction <= rest; direction++) {
      const { velocity: c, weight } = lattice[direction];
      const [along, push] = [dot(c, u), dot(c, force)];
      const even = (arrived[direction] + arrived[opposite(direction)]) / 2;
      const odd = arrived[direction] - even;
      populations[ports[direction]] =
        arrived[direction] +
        evenRate * (weight * (density + 4.5 * along * along - 1.5 * dot(u, u)) - even) +
        oddRate * (weight * 3 * along - odd) +
        (1 - evenRate / 2) * weight * (9 * along * push - 3 * dot(u, force)) +
        (1 - oddRate / 2) * weight * 3 * push;
    }

    if (isNearMarker || clock.isReported) state.flow.set([...u, density], 4 * index);
    if (exceeds(u, speedLimit)) reportFault(state, clock, "fluidSpeed", index);
  }
}
