import type { Vec3 } from "../../geometry/vector.ts";
import { tileSize } from "../../plan/coupling.ts";
import type { Plan } from "../../plan/plan.ts";

export function tileOf({ coupling: { tiles } }: Plan, cell: Vec3): number {
  const along = (axis: number) => Math.min(Math.floor(cell[axis] / tileSize[axis]), tiles[axis] - 1);
  return along(0) + tiles[0] * (along(1) + tiles[1] * along(2));
}
