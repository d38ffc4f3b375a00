import type { ShapeSettings } from "../scene/schema.ts";
import { divide, largest, length, perAxis, scale, smallest, total, type Vec3 } from "./vector.ts";

export const shapeTypes = ["sphere", "ellipsoid", "capsule", "cylinder", "box"] as const;

/** A convex solid, centred on its centroid. Capsules and cylinders lie along x. In 2D it is the section at z = 0. */
export interface Shape {
  type: (typeof shapeTypes)[number];
  dimensions: number;
  /** Half its width along each of its own axes. */
  halfSize: Vec3;
  /** A container: the fluid is inside it, and the solid everywhere else. */
  isHollow?: boolean;
}

export function sphere(diameter: number, dimensions: number): Shape {
  return { type: "sphere", dimensions, halfSize: perAxis(() => diameter / 2) };
}

export function shapeFrom(settings: ShapeSettings, dimensions: number): Shape {
  if (settings.type === "sphere") return sphere(settings.diameter, dimensions);
  const widths =
    settings.type === "ellipsoid"
      ? settings.diameters
      : settings.type === "box"
        ? settings.size
        : [settings.length, settings.diameter];
  return { type: settings.type, dimensions, halfSize: perAxis((axis) => (widths[axis] ?? widths[1]) / 2) };
}

export const scaled = (shape: Shape, factor: number): Shape => ({ ...shape, halfSize: scale(shape.halfSize, factor) });

export const ballVolume = (radius: number, dimensions: number): number =>
  dimensions === 3 ? (4 / 3) * Math.PI * radius ** 3 : Math.PI * radius ** 2;

/** The volume, and the integrals over it of x^2, y^2 and z^2. */
function moments({ type, dimensions, halfSize }: Shape): { volume: number; second: Vec3 } {
  const [a, b, c] = halfSize;
  const product = dimensions === 3 ? a * b * c : a * b;
  const solid = (volume: number, divisors: Vec3) => ({
    volume,
    second: perAxis((axis) => (axis < dimensions ? (volume * halfSize[axis] ** 2) / divisors[axis] : 0)),
  });
  if (type === "sphere" || type === "ellipsoid")
    return solid(
      ballVolume(1, dimensions) * product,
      perAxis(() => dimensions + 2),
    );
  if (type === "cylinder" && dimensions === 3) return solid(2 * Math.PI * product, [3, 4, 4]);
  if (type !== "capsule") return solid(2 ** dimensions * product, [3, 3, 3]);

  const straight = a - b;
  const [barrel, caps] = [
    moments({ type: "cylinder", dimensions, halfSize: [straight, b, b] }),
    moments(sphere(2 * b, dimensions)),
  ];
  const capCentroid = dimensions === 3 ? (3 * b) / 8 : (4 * b) / (3 * Math.PI);
  const second = perAxis((axis) => barrel.second[axis] + caps.second[axis]);
  second[0] += caps.volume * straight * (straight + 2 * capCentroid);
  return { volume: barrel.volume + caps.volume, second };
}

/** In 2D, the area. */
export const volumeOf = (shape: Shape): number =>
  shape.type === "sphere" ? ballVolume(shape.halfSize[0], shape.dimensions) : moments(shape).volume;

/** The principal moments of inertia at unit density. */
export function inertiaOf(shape: Shape): Vec3 {
  const { second } = moments(shape);
  return perAxis((axis) => total(second) - second[axis]);
}

/** The diameter of the sphere of equal volume. */
export function diameterOf(shape: Shape): number {
  if (shape.type === "sphere") return 2 * shape.halfSize[0];
  return 2 * (volumeOf(shape) / ballVolume(1, shape.dimensions)) ** (1 / shape.dimensions);
}

export function boundingRadius({ type, halfSize, dimensions }: Shape): number {
  if (type === "box" || type === "cylinder") return Math.hypot(...halfSize.slice(0, type === "box" ? dimensions : 2));
  return type === "ellipsoid" ? largest(halfSize) : halfSize[0];
}

export const thicknessOf = ({ halfSize }: Shape): number => 2 * smallest(halfSize);

/** The factor by which the shape would have to grow to reach a point, given in its own frame. */
export function gauge({ type, halfSize }: Shape, point: Vec3): number {
  const [x, y, z] = perAxis((axis) => Math.abs(point[axis]) / halfSize[axis]);
  if (type === "box") return Math.max(x, y, z);
  if (type === "cylinder") return Math.max(x, Math.hypot(y, z));
  if (type !== "capsule") return Math.hypot(x, y, z);
  // In radii, the cap's centre is at `straight`.
  const [along, across, straight] = [(x * halfSize[0]) / halfSize[1], Math.hypot(y, z), halfSize[0] / halfSize[1] - 1];
  if (along <= straight * across) return across;
  return (along ** 2 + across ** 2) / (along * straight + Math.sqrt(along ** 2 + (1 - straight ** 2) * across ** 2));
}

/** From the surface to a point in the shape's own frame, negative inside. An ellipsoid's is exact only close by. */
export function signedDistance({ type, halfSize, dimensions }: Shape, point: Vec3): number {
  const [[a, b], [x, y, z]] = [halfSize, point];
  const beyond = (excesses: number[]) =>
    Math.hypot(...excesses.map((excess) => Math.max(excess, 0))) + Math.min(Math.max(...excesses), 0);
  if (type === "sphere") return length(point) - a;
  if (type === "box") return beyond(perAxis((axis) => Math.abs(point[axis]) - halfSize[axis]).slice(0, dimensions));
  if (type === "cylinder") return beyond([Math.abs(x) - a, Math.hypot(y, z) - b]);
  if (type === "capsule") return Math.hypot(Math.max(0, Math.abs(x) - (a - b)), y, z) - b;
  const share = divide(point, halfSize);
  return length(share) < 1e-6
    ? -smallest(halfSize)
    : (length(share) * (length(share) - 1)) / length(divide(share, halfSize));
}
