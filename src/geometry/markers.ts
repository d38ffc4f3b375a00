import { addScaled, scale, subtract, total, zero, type Vec3 } from "./vector.ts";

/** A point on a surface, and the area (in 2D, the length) that it stands for. */
export interface SurfacePoint {
  offset: Vec3;
  area: number;
}

const goldenAngle = Math.PI * (3 - Math.sqrt(5));

export const sphereArea = (radius: number, dimensions: number): number =>
  dimensions === 3 ? 4 * Math.PI * radius ** 2 : 2 * Math.PI * radius;

/** Even points on the unit sphere (a Fibonacci spiral) or the unit circle. */
export function unitSpherePoints(count: number, dimensions: number): SurfacePoint[] {
  const area = sphereArea(1, dimensions) / count;
  const points = Array.from({ length: count }, (_, i): SurfacePoint => {
    const height = dimensions === 3 ? 1 - (2 * i + 1) / count : 0;
    const angle = dimensions === 3 ? i * goldenAngle : (2 * Math.PI * (i + 0.5)) / count;
    const ring = Math.sqrt(1 - height ** 2);
    return { offset: [ring * Math.cos(angle), ring * Math.sin(angle), height], area };
  });
  return centred(points);
}

/** With their centroid at zero, the points pass no net force from a spin, so momentum balances exactly. */
export function centred(points: SurfacePoint[]): SurfacePoint[] {
  const moment = points.reduce((sum, { offset, area }) => addScaled(sum, offset, area), zero());
  const centroid = scale(moment, 1 / total(points.map(({ area }) => area)));
  return points.map(({ offset, area }) => ({ offset: subtract(offset, centroid), area }));
}
