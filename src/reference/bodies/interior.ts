import type { Solid } from "../../geometry/solid.ts";
import { add, cross, scale, subtract, zero, type Vec3 } from "../../geometry/vector.ts";
import { turnsContainer } from "../../plan/drives.ts";
import { cellIndex } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { placeOf } from "../contact/separation.ts";

export const interiorOf = ({ containerId, grid }: Plan, { exterior }: State, cell: Vec3): number =>
  containerId >= 0 ? 1 - exterior[cellIndex(grid, cell)] : 1;

export const solidOf = ({ bodies }: Plan, { motions }: Pick<State, "motions">, id: number): Solid => ({
  shape: bodies[id].shape,
  position: placeOf(motions[id]),
  orientation: motions[id].orientation,
});

export function exteriorFlow(plan: Plan, state: State, cell: Vec3, point: Vec3): Vec3 {
  if (!turnsContainer(plan)) return zero();
  const motion = state.motions[plan.containerId];
  return scale(
    add(motion.velocity, cross(motion.spin, subtract(point, placeOf(motion)))),
    1 - interiorOf(plan, state, cell),
  );
}
