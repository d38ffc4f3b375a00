import { separation, type Box } from "./box.ts";
import { ProximityIndex } from "./proximity.ts";
import type { Quaternion } from "./quaternion.ts";
import { boundingRadius, type Shape } from "./shape.ts";
import { length, scale, type Vec3 } from "./vector.ts";

/** A shape in its place. */
export interface Solid {
  shape: Shape;
  position: Vec3;
  orientation: Quaternion;
}

/** The distance between two surfaces, negative in overlap, along the normal from the first to the second. */
export interface Gap {
  width: number;
  normal: Vec3;
}

export function gapBetween(box: Box, first: Solid, second: Solid): Gap {
  const apart = separation(box, first.position, second.position);
  const distance = length(apart);
  const width = distance - boundingRadius(first.shape) - boundingRadius(second.shape);
  return { width, normal: distance > 0 ? scale(apart, 1 / distance) : [1, 0, 0] };
}

/** How far a solid reaches from its centre along each axis. */
export const extentOf = (solid: Solid): Vec3 => solid.shape.halfSize;

/** The gap from a point to a solid's surface, with the normal pointing out of the solid. */
export function gapToPoint(box: Box, solid: Solid, point: Vec3): Gap {
  return gapBetween(box, solid, { ...solid, shape: { ...solid.shape, halfSize: [0, 0, 0] }, position: point });
}

/** Every pair whose bounding spheres are within `margin`, as a flat list of (earlier, later). */
export function nearPairs(box: Box, solids: readonly Solid[], margin: number): number[] {
  const radii = solids.map(({ shape }) => boundingRadius(shape) + margin / 2);
  const index = new ProximityIndex(box, radii);
  const pairs: number[] = [];
  for (const [later, { position }] of solids.entries()) {
    index.some(position, radii[later], (earlier) => {
      const distance = length(separation(box, position, solids[earlier].position));
      if (distance < radii[earlier] + radii[later]) pairs.push(earlier, later);
      return false;
    });
    index.add(later, position, radii[later]);
  }
  return pairs;
}
