import { diameterOf, inertiaOf, thicknessOf, volumeOf } from "../geometry/shape.ts";
import { largest, scale, smallest, type Vec3 } from "../geometry/vector.ts";
import { solidFraction } from "./contact.ts";
import { soundSpeed } from "./lattice.ts";
import type { Plan } from "./plan.ts";
import { stateBytes } from "./state.ts";
import type { Structures } from "./structures/structures.ts";
import { toScenePoint } from "./units.ts";

/** What a scene comes to, before it runs. Lengths and times are in the scene's units. A dry scene has no cells. */
export interface Overview {
  /** "steady" is the Poisson solver, and "dry" a scene of bodies alone. */
  solver: "lattice" | "projection" | "steady" | "dry";
  /** Whether it is a large-eddy simulation. */
  isTurbulent: boolean;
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
  /** With rods, solids or screens. `runs` is of a sweep that runs side by side, and the counts are over all of them. */
  structures?: {
    rods: number;
    solids: number;
    screens: number;
    nodes: number;
    subSteps: number;
    runs: number;
    needsReference?: string;
  };
  /** Device memory. */
  bytes: number;
  /** The entries of the scene's `bodies`, each with its centre of mass and its principal moments of inertia. */
  bodies: { id: number; name: string | null; volume: number; diameter: number; position: Vec3; inertia: Vec3 }[];
  warnings: string[];
}

export function overviewOf(plan: Plan): Overview {
  const { grid, units, bodies, fluid, speed } = plan;
  const [isWet, hasCells] = [fluid.solver !== "none", grid.cellCount > 0];
  const cells = hasCells ? grid.size.slice(0, grid.dimensions) : [];
  const diameters = bodies.map(({ shape }) => (shape.isHollow ? thicknessOf(shape) : diameterOf(shape)));
  return {
    solver: fluid.solver !== "none" ? fluid.solver : hasCells ? "steady" : "dry",
    isTurbulent: fluid.isTurbulent,
    cells,
    cellSize: hasCells ? units.length : null,
    timeStep: units.time,
    steps: plan.steps,
    speed: speed * units.speed,
    reynolds: isWet ? (speed * (largest(diameters) || smallest(cells))) / fluid.viscosity : null,
    mach: fluid.solver === "lattice" ? speed / soundSpeed : null,
    latticeViscosity: fluid.viscosity,
    cellsPerDiameter: hasCells && bodies.length > 0 ? smallest(diameters) : null,
    bodyCount: bodies.length,
    volumeFraction: solidFraction(grid, bodies),
    ...(plan.structures && { structures: describeStructures(plan.structures) }),
    bytes: stateBytes(plan),
    bodies: plan.scene.settings.bodies.map(({ name }, id) => ({
      id,
      name: name ?? null,
      volume: volumeOf(bodies[id].shape) * units.length ** grid.dimensions,
      diameter: diameterOf(bodies[id].shape) * units.length,
      position: toScenePoint(units, bodies[id].position),
      inertia: scale(inertiaOf(bodies[id].shape), bodies[id].density * units.mass * units.length ** 2),
    })),
    warnings: plan.warnings,
  };
}

function describeStructures({ assembly, facts, subSteps, doubt }: Structures): Overview["structures"] {
  const [rods, solids, screens] = ["rods", "solids", "screens"].map(
    (list) => assembly.structures.filter(({ path }) => path[0] === list).length,
  );
  return {
    rods,
    solids,
    screens,
    subSteps,
    nodes: facts.length,
    runs: assembly.scenes.length,
    ...(doubt && { needsReference: doubt }),
  };
}
