import type { Vec3 } from "../../geometry/vector.ts";
import type { Plan } from "../../plan/plan.ts";

const wrap = (along: number, size: number) => (along < 0 ? size - 1 : along === size ? 0 : along);

export const cellBeside = ({ grid: { size } }: Plan, cell: Vec3, offset: Vec3): Vec3 => [
  wrap(cell[0] + offset[0], size[0]),
  wrap(cell[1] + offset[1], size[1]),
  wrap(cell[2] + offset[2], size[2]),
];

/** The word in which, at this step, a cell leaves a population and finds the opposite one. */
export function portOf(plan: Plan, cell: Vec3, direction: number, step: number): number {
  const { grid, fluid } = plan;
  const isRest = direction === fluid.lattice.length - 1;
  const owner = isRest || direction % 2 === 1 ? cell : cellBeside(plan, cell, fluid.lattice[direction].velocity);
  const plane = isRest ? direction : direction ^ (step & 1);
  return plane * grid.cellCount + owner[0] + grid.size[0] * (owner[1] + grid.size[1] * owner[2]);
}
