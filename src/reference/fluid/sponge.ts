import { largest, type Vec3 } from "../../geometry/vector.ts";
import type { Plan } from "../../plan/plan.ts";
import { spongesOf, spongeViscosity } from "../../plan/turbulence.ts";

export function spongeOf(plan: Plan): (point: Vec3) => number {
  const sponges = spongesOf(plan);
  return (point) =>
    spongeViscosity * largest(sponges.map(({ axis, start, slope }) => slope * (point[axis] - start))) ** 2;
}
