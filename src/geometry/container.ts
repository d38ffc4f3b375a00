// The wall of a container, as the solids inside it meet it. A container has no periodic images.
import { farthestPoint, type TurnedHull } from "./hull.ts";
import { toBody, toWorld } from "./quaternion.ts";
import { signedDistance, volumeOf } from "./shape.ts";
import { extentOf, turnedHull, type Solid } from "./solid.ts";
import { add, axes, length, normalise, perAxis, smallest, subtract, zero, type Vec3 } from "./vector.ts";

/** Over the container's smallest half-width: the step of the differences that give its normal. */
export const normalStep = 1e-3;

/** Negative outside the container. */
export const depthIn = ({ shape, position, orientation }: Solid, point: Vec3): number =>
  -signedDistance(shape, toBody(orientation, subtract(point, position)));

/** Towards the nearest part of the wall. */
export function wallNormal(container: Solid, point: Vec3): Vec3 {
  const step = normalStep * smallest(container.shape.halfSize);
  const depthAt = (axis: number, shift: number) => depthIn(container, point.with(axis, point[axis] + shift) as Vec3);
  const slope = perAxis((axis) => (axis < container.shape.dimensions ? depthAt(axis, -step) - depthAt(axis, step) : 0));
  return length(slope) > 0 ? normalise(slope) : [1, 0, 0];
}

/** The point of a hull that is nearest the wall. Any but a ball is searched from the end of each of its axes. */
export function approachToWall(
  container: Solid,
  hull: TurnedHull,
  centre: Vec3,
): { normal: Vec3; gap: number; reach: Vec3 } {
  const ends = Array.from({ length: 2 * container.shape.dimensions }, (_, end) =>
    farthestPoint(hull, toWorld(hull.orientation, zero().with(end >> 1, end % 2 ? 1 : -1) as Vec3)),
  );
  const candidates = (hull.parts.length === 0 ? [zero()] : ends).map((start) => {
    const normal = wallNormal(container, add(centre, start));
    const reach = farthestPoint(hull, normal);
    return { normal, reach, gap: depthIn(container, add(centre, reach)) };
  });
  return candidates.reduce((nearest, next) => (next.gap < nearest.gap ? next : nearest));
}

export const clearanceIn = (container: Solid, solid: Solid) =>
  approachToWall(container, turnedHull(solid), solid.position);

const samplesPerAxis = { 2: 1001, 3: 101 };

/** The volume that a container shares with a box. */
export function roomIn(container: Solid, min: Vec3, max: Vec3): number {
  const [{ position, shape }, extent] = [container, extentOf(container)];
  const used = axes.slice(0, shape.dimensions);
  const low = perAxis((axis) => Math.max(min[axis], position[axis] - extent[axis]));
  const span = perAxis((axis) => Math.max(0, Math.min(max[axis], position[axis] + extent[axis]) - low[axis]));
  if (used.every((axis) => span[axis] > 1.999999 * extent[axis])) return volumeOf(shape);
  const side = samplesPerAxis[shape.dimensions as 2 | 3];
  let inside = 0;
  for (let i = 0; i < side ** used.length; i++) {
    const point = perAxis((axis) =>
      axis < used.length ? low[axis] + (span[axis] * ((Math.floor(i / side ** axis) % side) + 0.5)) / side : 0,
    );
    inside += Number(depthIn(container, point) > 0);
  }
  return used.reduce<number>((volume, axis) => (volume * span[axis]) / side, inside);
}
