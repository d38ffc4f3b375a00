import { centreOf } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { smagorinsky } from "../../plan/turbulence.ts";
import { spongeOf } from "../fluid/sponge.ts";
import { beside, Staggered } from "./staggered.ts";

export function takeEddyViscosity(plan: Plan, state: State): void {
  const [field, spongeAt] = [new Staggered(plan, state), spongeOf(plan)];
  field.eachCell((cell) => {
    const slope = (axis: number, along: number) =>
      axis === along
        ? field.get(axis, beside(cell, axis, 1)) - field.get(axis, cell)
        : (field.meanInCell(axis, beside(cell, along, 1)) - field.meanInCell(axis, beside(cell, along, -1))) / 2;
    const strains = field.axes.flatMap((axis) =>
      field.axes.map((along) => (slope(axis, along) + slope(along, axis)) / 2),
    );
    field.set(
      field.planes.eddy,
      cell,
      smagorinsky ** 2 * Math.SQRT2 * Math.hypot(...strains) + spongeAt(centreOf(plan.grid, cell)),
    );
  });
}
