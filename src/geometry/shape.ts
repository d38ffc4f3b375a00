import type { ShapeSettings } from "../scene/schema.ts";
import { perAxis, scale, type Vec3 } from "./vector.ts";

/** A convex solid, centred on its centroid and aligned with its own axes. */
export interface Shape {
  type: ShapeSettings["type"];
  dimensions: number;
  halfSize: Vec3;
}

export function sphere(diameter: number, dimensions: number): Shape {
  return { type: "sphere", dimensions, halfSize: perAxis(() => diameter / 2) };
}

export const shapeFrom = (settings: ShapeSettings, dimensions: number): Shape => sphere(settings.diameter, dimensions);

export const scaled = (shape: Shape, factor: number): Shape => ({ ...shape, halfSize: scale(shape.halfSize, factor) });

export const ballVolume = (radius: number, dimensions: number): number =>
  dimensions === 3 ? (4 / 3) * Math.PI * radius ** 3 : Math.PI * radius ** 2;

/** In 2D, the area. */
export const volumeOf = ({ halfSize, dimensions }: Shape): number => ballVolume(halfSize[0], dimensions);

/** The diameter of the sphere of equal volume. */
export const diameterOf = (shape: Shape): number => 2 * shape.halfSize[0];

export const boundingRadius = (shape: Shape): number => shape.halfSize[0];

/** The principal moments of inertia at unit density. */
export function inertiaOf(shape: Shape): Vec3 {
  return perAxis(() => (2 / (shape.dimensions + 2)) * volumeOf(shape) * shape.halfSize[0] ** 2);
}
