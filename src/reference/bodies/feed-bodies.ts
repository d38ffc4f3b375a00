import { length, perAxis, subtract, type Vec3 } from "../../geometry/vector.ts";
import { evaluateField } from "../../plan/formulas.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import { fedWord, rebuildWord, type State } from "../../plan/state.ts";
import { placeOf, separationAt } from "../contact/separation.ts";

export function feedBodies(
  plan: Plan,
  { status, feedQueue, feedSpots, bodies, motions }: State,
  { step, round }: Clock,
): void {
  const entrant = feedQueue.at(status[fedWord]);
  if (!entrant || step < entrant.step) return;
  const spot = entrant.firstSpot + ((step * plan.feed.attempts + round) % entrant.spotCount);
  const place: Vec3 = perAxis((axis) => feedSpots[4 * spot + axis]);
  const isBlocked = motions.some((motion, other) => {
    const { apart } = separationAt(plan, place, placeOf(motion), step);
    return !motion.absence && length(apart) < bodies[entrant.id].radius + bodies[other].radius;
  });
  if (isBlocked) return;

  const cell = perAxis((axis) => Math.floor(place[axis]));
  const velocity = evaluateField(plan.faces.list[feedSpots[4 * spot + 3]].velocity, place, step);
  Object.assign(motions[entrant.id], {
    cell,
    fraction: subtract(place, cell),
    velocity,
    absence: 0,
    firstSample: step + 1,
  });
  status[fedWord]++;
  status[rebuildWord] = step;
}
