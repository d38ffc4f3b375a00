// Signed distances from bodies' surfaces. The twins are in src/geometry/.
import { normalStep } from "../../src/geometry/container.ts";
import { float, wgsl } from "../kernel.ts";

/** Needs the code of `rigid.ts`. */
export const distanceCode = wgsl`
fn beyond(excess: vec3f) -> f32 { return length(max(excess, vec3f())) + min(max(excess.x, max(excess.y, excess.z)), 0); }

// To a point in the body's own frame; negative inside.
fn signedDistance(body: Body, point: vec3f) -> f32 {
  let half = body.halfSize;
  let share = point / half;
  switch body.shape {
    case BOX: { return beyond(select(vec3f(-1e30), abs(point) - half, IN_USE > vec3f())); }
    case CYLINDER: { return beyond(vec3f(abs(point.x) - half.x, length(point.yz) - half.y, -1e30)); }
    case ELLIPSOID: {
      return select(length(share) * (length(share) - 1) / length(share / half), -min(half.x, min(half.y, half.z)), length(share) < 1e-6);
    }
    default: { return length(vec3f(max(0, abs(point.x) - (half.x - half.y)), point.yz)) - half.y; }
  }
}
`;

/** Needs that code, `bodies` and `motions`. A place is a whole cell and an offset from its corner. */
export const containerCode = wgsl`
fn depthIn(container: Body, motion: Motion, cell: vec3i, offset: vec3f) -> f32 {
  return -signedDistance(container, toBody(motion.orientation, vec3f(cell - motion.cell) + offset - motion.fraction));
}

fn wallNormal(container: Body, motion: Motion, cell: vec3i, offset: vec3f) -> vec3f {
  var slope = vec3f();
  for (var axis = 0; axis < DIMENSIONS; axis++) {
    var nudge = vec3f();
    nudge[axis] = ${float(normalStep)} * min(container.halfSize.x, min(container.halfSize.y, container.halfSize.z));
    slope[axis] = depthIn(container, motion, cell, offset - nudge) - depthIn(container, motion, cell, offset + nudge);
  }
  return select(normalize(slope), vec3f(1, 0, 0), all(slope == vec3f()));
}
`;
