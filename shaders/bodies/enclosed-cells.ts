import { markersPerPatch } from "../../src/plan/coupling.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { wgsl } from "../kernel.ts";
import { rigidCode } from "./rigid.ts";

/**
 * A kernel that calls `visit(index, velocity, body)` for each cell whose centre is inside a body.
 * A body's patches share out its cells, so no thread has many. Needs `bodies`, `motions` and `patchOwners`.
 */
export const enclosedCellsCode = (plan: Plan) => wgsl`
${rigidCode(plan)}

fn encloses(body: Body, point: vec3f) -> bool {
  let share = abs(point) / body.halfSize;
  let beyondBarrel = max(0, abs(point.x) - (body.halfSize.x - body.halfSize.y)) / body.halfSize.y;
  switch body.shape {
    case BOX: { return all(share < vec3f(1)); }
    case CYLINDER: { return share.x < 1 && length(share.yz) < 1; }
    case CAPSULE: { return length(vec3f(beyondBarrel, share.yz)) < 1; }
    default: { return length(share) < 1; }
  }
}

fn run(patchId: u32) {
  let body = bodies[patchOwners[patchId]];
  let motion = motions[patchOwners[patchId]];
  if motion.absence != 0 { return; }
  let reach = vec3i(IN_USE * ceil(body.radius)) + vec3i(i32(SLIDES), 0, 0);
  let counts = 2 * reach + 1;
  let patchCount = (body.markerCount + ${markersPerPatch - 1}) / ${markersPerPatch};
  for (var i = patchId - body.firstPatch; i < u32(counts.x * counts.y * counts.z); i += patchCount) {
    let away = pointOf(i, counts) - reach;
    let lap = slidingLap(motion.cell.y + away.y);
    let cell = motion.cell + away - vec3i(lap * clock.slideCells, 0, 0);
    let offset = centreOf(away) - motion.fraction + vec3f(f32(lap) * clock.slideFraction, 0, 0);
    if encloses(body, toBody(frameOf(body, motion.orientation), offset)) && isInBox(cell) {
      let velocity = motion.velocity + cross(motion.spin, offset) - vec3f(f32(lap) * SLIDE_SPEED, 0, 0);
      visit(cellIndex(cellWithin(cell)), velocity, body);
    }
  }
}
`;
