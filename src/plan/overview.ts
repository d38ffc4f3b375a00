import { boxVolume } from "../geometry/box.ts";
import { diameterOf, volumeOf } from "../geometry/shape.ts";
import { largest, smallest, total } from "../geometry/vector.ts";
import { soundSpeed } from "./lattice.ts";
import type { Plan } from "./plan.ts";
import { stateBytes } from "./state.ts";

/** What a scene comes to, before it runs. Lengths and times are in the scene's units. A dry scene has no cells. */
export interface Overview {
  cells: number[];
  cellSize: number | null;
  timeStep: number;
  steps: number;
  /** The top speed expected. */
  speed: number;
  /** Of that speed, and the largest body or else the box's shortest side. */
  reynolds: number | null;
  mach: number | null;
  latticeViscosity: number;
  /** Of the smallest body; null without bodies. */
  cellsPerDiameter: number | null;
  bodyCount: number;
  volumeFraction: number;
  /** Device memory. */
  bytes: number;
  /** The entries of the scene's `bodies`. */
  bodies: { id: number; name: string | null; volume: number; diameter: number }[];
  warnings: string[];
}

export function overviewOf(plan: Plan): Overview {
  const { grid, units, bodies, fluid, speed } = plan;
  const isWet = grid.cellCount > 0;
  const cells = isWet ? grid.size.slice(0, grid.dimensions) : [];
  const diameters = bodies.map(({ shape }) => diameterOf(shape));
  return {
    cells,
    cellSize: isWet ? units.length : null,
    timeStep: units.time,
    steps: plan.steps,
    speed: speed * units.speed,
    reynolds: isWet ? (speed * (largest(diameters) || smallest(cells))) / fluid.viscosity : null,
    mach: isWet ? speed / soundSpeed : null,
    latticeViscosity: fluid.viscosity,
    cellsPerDiameter: isWet && bodies.length > 0 ? smallest(diameters) : null,
    bodyCount: bodies.length,
    volumeFraction: total(bodies.map(({ shape, feed }) => (feed ? 0 : volumeOf(shape)))) / boxVolume(grid),
    bytes: stateBytes(plan),
    bodies: plan.scene.settings.bodies.map(({ name }, id) => ({
      id,
      name: name ?? null,
      volume: volumeOf(bodies[id].shape) * units.length ** grid.dimensions,
      diameter: diameters[id] * units.length,
    })),
    warnings: plan.warnings,
  };
}
