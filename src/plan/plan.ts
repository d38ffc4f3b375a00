import { scaled } from "../geometry/shape.ts";
import { scale, toVec3, type Vec3 } from "../geometry/vector.ts";
import { brief } from "../scene/errors.ts";
import { refusal, type Scene } from "../scene/scene.ts";
import { axisNames } from "../scene/schema.ts";
import { planContact, type Contact } from "./contact.ts";
import { planCoupling, type Coupling } from "./coupling.ts";
import { planFaces, type Faces } from "./faces.ts";
import { planFluid, type Fluid } from "./fluid.ts";
import { planGrid, type Grid } from "./grid.ts";
import { checkPlacement } from "./placement-checks.ts";
import { placeBodies, type PlacedBody, type ReadFile } from "./placement.ts";
import { survey } from "./survey.ts";
import { planTiming } from "./timing.ts";
import { toLatticePoint, unitsFor, type Units } from "./units.ts";
import { latticeWarnings } from "./warnings.ts";

/** A scene in lattice units: the cell, the step and the fluid's density are each 1. */
export interface Plan {
  scene: Scene;
  units: Units;
  grid: Grid;
  steps: number;
  /** The top speed expected. */
  speed: number;
  gravity: Vec3;
  fluid: Fluid;
  faces: Faces;
  bodies: PlacedBody[];
  coupling: Coupling;
  contact: Contact;
  probes: { name: string; position: Vec3 }[];
  warnings: string[];
}

/** Throws a `SceneError` if the scene cannot be run. */
export async function makePlan(scene: Scene, readFile: ReadFile): Promise<Plan> {
  const { settings } = scene;
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);

  const { grid, domain } = planGrid(scene, warn);
  const placed = await placeBodies(scene, domain, readFile);
  const timing = planTiming(scene, domain, placed);
  checkPlacement(scene, domain, placed, warn);

  const units = unitsFor(grid.dimensions, domain.origin, domain.cellSize, timing.step, settings.fluid.density);
  const bodies = placed.map((body) => bodyInLatticeUnits(body, units));
  const gravity = scale(toVec3(settings.gravity), 1 / units.acceleration);
  const speed = timing.speed / units.speed;
  const faces = planFaces(settings, grid, units);
  if (faces.outflowArea === 0 && survey(scene, domain, timing.steps * timing.step).imbalance > 0.02) {
    throw refusal(scene, ["domain", "boundaries"], 'the flows in and out do not balance. Make one face an "outflow".');
  }

  const plan: Plan = {
    ...{ scene, units, grid, steps: timing.steps, speed, gravity, faces, bodies, warnings },
    fluid: planFluid(settings, grid, units, bodies, gravity),
    coupling: planCoupling(grid, bodies, speed),
    contact: planContact({ grid, faces, bodies, gravity, speed }),
    probes: planProbes(scene, grid, units),
  };
  warnings.push(...latticeWarnings(plan));
  return plan;
}

function bodyInLatticeUnits(body: PlacedBody, units: Units): PlacedBody {
  return {
    ...body,
    shape: scaled(body.shape, 1 / units.length),
    position: scale(body.position, 1 / units.length),
    velocity: scale(body.velocity, 1 / units.speed),
    spin: scale(body.spin, units.time),
    density: body.density / units.density,
  };
}

function planProbes(scene: Scene, grid: Grid, units: Units): Plan["probes"] {
  return scene.settings.output.probes.map(({ name, position: given }, i) => {
    const position = toLatticePoint(units, toVec3(given));
    // Half a cell of grace, by which rounding may have shrunk the box.
    const axis = position.findIndex((part, along) => part < -1e-6 || part > grid.size[along] + 0.5);
    if (axis < 0) return { name, position };
    const [low, high] = [0, grid.size[axis]].map((cells) => brief(units.origin[axis] + cells * units.length, 6));
    const cause = `the probe lies outside the box, which spans ${low} to ${high} along ${axisNames[axis]}.`;
    throw refusal(scene, ["output", "probes", i, "position"], cause);
  });
}
