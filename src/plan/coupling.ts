import { inClusters } from "../geometry/clusters.ts";
import { sphereArea, surfacePoints, unitSpherePoints, type SurfacePoint } from "../geometry/markers.ts";
import { diameterOf, type Shape } from "../geometry/shape.ts";
import { axes, dot, perAxis, scale, total, zero, type Vec3 } from "../geometry/vector.ts";
import type { Grid } from "./grid.ts";
import type { PlacedBody } from "./draft.ts";
import type { Body } from "./state-records.ts";

/** The penalty spring and dashpot at each marker, per unit area. */
export const springStiffness = 0.2;
export const springDamping = 1;
/** The share of its stretch that a spring keeps each step. The leak bounds stretch that the fluid cannot relieve. */
export const stretchKept = 0.9999;
/** Over the diameter, the rate at which the enclosed fluid's acceleration follows its body's. */
export const smoothingSpeed = 0.6;

/** One thread serves this many markers of one body. */
export const markersPerPatch = 8;
export const markerVectors = ["stretch", "lastSample", "fluidVelocity"] as const;
export const patchesFor = (markerCount: number): number => Math.ceil(markerCount / markersPerPatch);

/** The fluid exchanges velocity and force with memory only in tiles of this size that a marker touches. */
export const tileSize: Vec3 = [4, 2, 2];

export interface Coupling {
  surfacePoints: Float64Array;
  surfaces: Pick<Body, "firstPoint" | "markerCount" | "firstPatch" | "markerScale" | "markerInertia">[];
  patchCount: number;
  /** Along each axis. The last takes any cells left over. */
  tiles: Vec3;
  /** The force of one count in fixed point, and the most that one marker may exert. */
  forceUnit: number;
  forceLimit: number;
}

/**
 * The surface on which a shape's markers lie. The delta kernel thickens a body, and more where it is curved.
 * The constants are fitted to the drag of spheres and discs. A shape with edges takes its equal-volume sphere's curvature.
 */
function markerSurface(shape: Shape): Shape {
  const { type, dimensions, halfSize } = shape;
  const others = (axis: number) => axes.filter((other) => other !== axis && other < dimensions);
  const curvature = (axis: number) => {
    if (type === "ellipsoid") return total(others(axis).map((other) => halfSize[axis] / halfSize[other] ** 2));
    if (type === "capsule") return (dimensions - (axis === 0 ? 1 : 2)) / halfSize[1];
    return (2 * (dimensions - 1)) / diameterOf(shape);
  };
  // No tip is sharper, to the grid, than the smallest sphere allowed.
  const depth = (axis: number) =>
    0.32 + (dimensions === 3 ? 0.33 : 0.55) * Math.min(curvature(axis), (dimensions - 1) / 1.5);
  const inner = perAxis((axis) => halfSize[axis] - depth(axis));
  return { ...shape, halfSize: type === "capsule" ? [Math.max(inner[0], inner[1]), inner[1], inner[1]] : inner };
}

/** Bodies of one shape share markers, scaled, if their sizes differ by less than this. */
const sizeClass = 0.015;

/** The name under which a shape's markers are shared, and how to make them at unit radius. */
function templateFor(inner: Shape): [name: string, make: () => SurfacePoint[]] {
  const { type, dimensions, halfSize } = inner;
  const radius = diameterOf(inner) / 2;
  if (type === "sphere") {
    const count = Math.max(6, Math.round(sphereArea(radius, dimensions)));
    return [`${count}`, () => unitSpherePoints(count, dimensions)];
  }
  const toUnit = ({ offset, area }: SurfacePoint) => ({
    offset: scale(offset, 1 / radius),
    area: area / radius ** (dimensions - 1),
  });
  return [
    `${type} ${halfSize.map((half) => Math.round(Math.log(half) / sizeClass))}`,
    () => surfacePoints(inner).map(toUnit),
  ];
}

const noSurface = { firstPoint: 0, markerCount: 0, firstPatch: 0, markerScale: 0, markerInertia: zero() };

export function planCoupling(grid: Grid, bodies: PlacedBody[], speed: number): Coupling {
  const templates = new Map<string, { firstPoint: number; markerCount: number; inertia: Vec3 }>();
  const points: SurfacePoint[] = [];

  const surfaces = bodies.map(({ shape }) => {
    if (grid.cellCount === 0) return noSurface;
    const inner = markerSurface(shape);
    const [name, make] = templateFor(inner);
    let template = templates.get(name);
    if (!template) {
      const unit = inClusters(make(), markersPerPatch, ({ offset }) => offset);
      templates.set(
        name,
        (template = { firstPoint: points.length, markerCount: unit.length, inertia: inertiaOfPoints(unit) }),
      );
      for (const point of unit) points.push(point);
    }
    const { firstPoint, markerCount, inertia } = template;
    const markerScale = diameterOf(inner) / 2;
    return {
      firstPoint,
      markerCount,
      firstPatch: 0,
      markerScale,
      markerInertia: scale(inertia, markerScale ** (grid.dimensions + 1)),
    };
  });

  // Neighbouring threads then touch neighbouring cells, however the bodies are numbered.
  let patchCount = 0;
  for (const id of grid.cellCount > 0 ? inClusters([...bodies.keys()], 4, (one) => bodies[one].position) : []) {
    surfaces[id].firstPatch = patchCount;
    patchCount += patchesFor(surfaces[id].markerCount);
  }

  const forceRange = 2 ** Math.ceil(Math.log2(Math.min(16, 4096 * Math.max(speed, 1e-12))));
  return {
    surfacePoints: Float64Array.from(points.flatMap(({ offset, area }) => [...offset, area])),
    surfaces,
    patchCount,
    tiles: perAxis(
      (axis) => (bodies.length > 0 && grid.cellCount > 0 && Math.floor(grid.size[axis] / tileSize[axis])) || 1,
    ),
    forceUnit: forceRange / 2 ** 31,
    // A cell collects about one marker's worth from each surface near it.
    forceLimit: forceRange / 8,
  };
}

const inertiaOfPoints = (points: SurfacePoint[]): Vec3 =>
  perAxis((axis) => total(points.map(({ offset, area }) => area * (dot(offset, offset) - offset[axis] ** 2))));
