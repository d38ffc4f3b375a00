import { add, type Vec3 } from "../../geometry/vector.ts";
import type { Face } from "../../plan/faces.ts";
import type { Plan } from "../../plan/plan.ts";
import type { Motion } from "../../plan/state-records.ts";

export const placeOf = ({ cell, fraction }: Motion): Vec3 => add(cell, fraction);

export const distanceTo = ({ grid }: Plan, { axis, side }: Face, place: Vec3): number =>
  side > 0 ? grid.size[axis] - place[axis] : place[axis];
