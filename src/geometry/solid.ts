import { separation, type Box } from "./box.ts";
import { depthIn, wallNormal } from "./container.ts";
import { approach, farthestPoint, hullOf, type Approach, type TurnedHull } from "./hull.ts";
import { ProximityIndex } from "./proximity.ts";
import { noRotation, type Quaternion } from "./quaternion.ts";
import { boundingRadius, type Shape } from "./shape.ts";
import { perAxis, scale, zero, type Vec3 } from "./vector.ts";

/** A shape in its place. */
export interface Solid {
  shape: Shape;
  position: Vec3;
  orientation: Quaternion;
}

export const turnedHull = ({ shape, orientation }: Solid): TurnedHull => ({ ...hullOf(shape), orientation });

export const approachOf = (box: Box, first: Solid, second: Solid, guess?: Vec3): Approach =>
  approach(turnedHull(first), turnedHull(second), separation(box, first.position, second.position), guess);

/** From a solid to a point, so the normal leads out of the solid. */
export const approachToPoint = (box: Box, solid: Solid, point: Vec3): Pick<Approach, "gap" | "normal"> =>
  solid.shape.isHollow
    ? { gap: depthIn(solid, point), normal: scale(wallNormal(solid, point), -1) }
    : approach(
        turnedHull(solid),
        { rounding: 0, parts: [], orientation: noRotation() },
        separation(box, solid.position, point),
      );

/** How far a solid reaches from its centre along each axis. */
export function extentOf(solid: Solid): Vec3 {
  if (solid.shape.type === "sphere") return solid.shape.halfSize;
  return perAxis((axis) => farthestPoint(turnedHull(solid), zero().with(axis, 1) as Vec3)[axis]);
}

/** Every pair whose bounding spheres are within `margin`, as a flat list of (earlier, later). */
export function nearPairs(box: Box, solids: readonly Solid[], margin: number): number[] {
  const radii = solids.map(({ shape }) => boundingRadius(shape) + margin / 2);
  const index = new ProximityIndex(box, radii);
  const pairs: number[] = [];
  for (const [later, { position }] of solids.entries()) {
    index.some(position, radii[later], (earlier) => {
      pairs.push(earlier, later);
      return false;
    });
    index.add(later, position, radii[later]);
  }
  return pairs;
}
