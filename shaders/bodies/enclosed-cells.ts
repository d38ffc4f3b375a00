import { markersPerPatch } from "../../src/plan/coupling.ts";
import { wgsl } from "../kernel.ts";

/**
 * A kernel that calls `visit(index, offset, body, motion)` for each cell whose centre is inside a body.
 * A body's patches share out its cells, so no thread has many. Needs `bodies`, `motions` and `patchOwners`.
 */
export const enclosedCellsCode = wgsl`
fn run(patchId: u32) {
  let body = bodies[patchOwners[patchId]];
  let motion = motions[patchOwners[patchId]];
  if motion.retiredAt != 0 { return; }
  let reach = vec3i(IN_USE * ceil(body.radius));
  let counts = 2 * reach + 1;
  let patchCount = (body.markerCount + ${markersPerPatch - 1}) / ${markersPerPatch};
  for (var i = patchId - body.firstPatch; i < u32(counts.x * counts.y * counts.z); i += patchCount) {
    let away = pointOf(i, counts) - reach;
    let offset = centreOf(away) - motion.fraction;
    if length(offset) < body.radius && isInBox(motion.cell + away) {
      visit(cellIndex(cellWithin(motion.cell + away)), offset, body, motion);
    }
  }
}
`;
