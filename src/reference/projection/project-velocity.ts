import type { Vec3 } from "../../geometry/vector.ts";
import { cellIndex, cellWithin } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import { inertiaAt } from "../../plan/projection.ts";
import type { State } from "../../plan/state.ts";
import { isInBox, slidingLap } from "../common/grid.ts";
import { solvePlanes } from "../poisson/operator.ts";
import { beside, slidValue, Staggered } from "./staggered.ts";

export function projectVelocity(plan: Plan, state: State, clock: Clock): void {
  const [{ grid }, field, { solution }] = [plan, new Staggered(plan, state), solvePlanes(state)];
  const potentialIn = (cell: Vec3) =>
    (isInBox(grid, cell) ? 1 : -1) *
    slidValue(
      plan,
      clock,
      slidingLap(plan, cell[1]),
      cellWithin(grid, cell),
      (from) => solution[cellIndex(grid, from)],
    );
  field.eachFace(
    (axis, cell) =>
      field.isUnknown(axis, cell) && field.add(axis, cell, potentialIn(beside(cell, axis, -1)) - potentialIn(cell)),
  );
  if (clock.round === 0)
    field.eachCell((cell, index) => field.add(field.planes.pressure, cell, inertiaAt(clock.step) * solution[index]));
}
