import type { Vec3 } from "../../geometry/vector.ts";
import type { Grid } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";

export const isInBox = ({ size, periodic }: Grid, cell: Vec3): boolean =>
  cell.every((along, axis) => periodic[axis] || (along >= 0 && along < size[axis]));

export const velocityIn = ({ flow }: Pick<State, "flow">, index: number): Vec3 => [
  flow[4 * index],
  flow[4 * index + 1],
  flow[4 * index + 2],
];

export const densityIn = ({ flow }: Pick<State, "flow">, index: number): number => flow[4 * index + 3];

/** 1 for a row above Lees-Edwards faces, and -1 for one below. */
export const slidingLap = ({ grid, slideSpeed }: Plan, y: number): number =>
  slideSpeed ? Math.floor(y / grid.size[1]) : 0;
