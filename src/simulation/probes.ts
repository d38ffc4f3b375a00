import { separation } from "../geometry/box.ts";
import { boundingRadius } from "../geometry/shape.ts";
import { approachToPoint, type Solid } from "../geometry/solid.ts";
import { add, addScaled, clamp, cross, length, perAxis, scale, sum, total, type Vec3 } from "../geometry/vector.ts";
import type { Backend, Span } from "../plan/backend.ts";
import { cellIndex, cellWithin, type Grid } from "../plan/grid.ts";
import type { Plan } from "../plan/plan.ts";
import { densityIn, velocityIn } from "../reference/common/grid.ts";

export interface MovingSolid extends Solid {
  velocity: Vec3;
  spin: Vec3;
}

interface Reading {
  velocity: Vec3;
  density: number;
}

/** In cells from a surface. Nearer than the first, the markers smear the fields. */
const clearDistances = [2, 3];
/** A probe deeper than this in a body is taken to mean the body. */
const surfaceDepth = 1;

/** In lattice units. */
export async function readProbe(plan: Plan, backend: Backend, solids: MovingSolid[], point: Vec3): Promise<Reading> {
  // A probe does not look across a sliding face.
  const [x, y, z] = plan.grid.periodic;
  const grid: Grid = { ...plan.grid, periodic: [x, y && plan.slideSpeed === 0, z] };
  let nearest = { gap: clearDistances[0], normal: point, solid: undefined as MovingSolid | undefined };
  for (const solid of solids) {
    if (
      !solid.shape.isHollow &&
      length(separation(grid, solid.position, point)) > boundingRadius(solid.shape) + nearest.gap
    )
      continue;
    const { gap, normal } = approachToPoint(grid, solid, point);
    if (gap < nearest.gap) nearest = { gap, normal, solid };
  }
  const { gap: width, normal, solid } = nearest;
  if (!solid) return interpolate(grid, backend, point);

  const bodyVelocityAt = (at: Vec3) => add(solid.velocity, cross(solid.spin, separation(grid, solid.position, at)));
  if (width < -surfaceDepth) return { ...(await interpolate(grid, backend, point)), velocity: bodyVelocityAt(point) };

  const onSurface = addScaled(point, normal, -width);
  const clear = await Promise.all(
    clearDistances.map((out) => interpolate(grid, backend, addScaled(onSurface, normal, out))),
  );
  const velocities = [bodyVelocityAt(onSurface), ...clear.map(({ velocity }) => velocity)];
  const out = Math.max(width, 0);
  return {
    velocity: sum(lagrangeWeights([0, ...clearDistances], out).map((weight, i) => scale(velocities[i], weight))),
    density: total(lagrangeWeights(clearDistances, out).map((weight, i) => weight * clear[i].density)),
  };
}

const lagrangeWeights = (nodes: number[], at: number): number[] =>
  nodes.map((node) =>
    nodes.reduce((weight, other) => (other === node ? weight : (weight * (at - other)) / (node - other)), 1),
  );

/** Linear between cell centres, and carried on from the last two to a face. */
async function interpolate(grid: Grid, backend: Backend, point: Vec3): Promise<Reading> {
  const along = perAxis((axis) => (grid.periodic[axis] ? point[axis] : clamp(point[axis], 0, grid.size[axis])) - 0.5);
  const low = perAxis((axis) =>
    grid.periodic[axis] ? Math.floor(along[axis]) : clamp(Math.floor(along[axis]), 0, grid.size[axis] - 2),
  );
  const corners = Array.from({ length: 2 ** grid.dimensions }, (_, bits) => perAxis((axis) => (bits >> axis) & 1));
  const weights = corners.map((corner) =>
    corner
      .slice(0, grid.dimensions)
      .reduce((weight, isHigh, axis) => weight * (isHigh ? along[axis] - low[axis] : 1 - along[axis] + low[axis]), 1),
  );
  const spans = corners.map((corner): Span => [cellIndex(grid, cellWithin(grid, add(low, corner))), 1]);
  const cells = { flow: await backend.read("flow", spans) };
  return {
    velocity: sum(weights.map((weight, i) => scale(velocityIn(cells, i), weight))),
    density: total(weights.map((weight, i) => weight * densityIn(cells, i))),
  };
}
