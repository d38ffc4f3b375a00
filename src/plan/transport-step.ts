// What the scalar and the polymers ask of the time step, in the scene's units.
import type { Box } from "../geometry/box.ts";
import type { Form } from "../geometry/sampled/form.ts";
import { diameterOf, scaleOf, thicknessOf, volumeOf, type Shape } from "../geometry/shape.ts";
import { largest, smallest, total } from "../geometry/vector.ts";
import { refusal, type Scene } from "../scene/scene.ts";
import type { Settings } from "../scene/schema.ts";
import { entryOf, type PlacedBody } from "./draft.ts";
import { kinematicViscosity } from "./fluid.ts";
import type { Domain } from "./grid.ts";

/** A step longer than this many sub-steps of diffusion gains nothing. */
const subStepsAimedAt = 12;
/** The share of a body's capacity that conduction may draw on in one step. */
const capacityShare = 1 / 6;
const stepsPerRelaxation = 10;

/** The length of the Reynolds and Weissenberg numbers: the largest body, or else the least distance between faces. */
export function typicalLength({ size, dimensions, periodic }: Box, bodies: PlacedBody[]): number {
  const sides = size.slice(0, dimensions);
  const bounded = sides.filter((_, axis) => !periodic[axis]);
  const widest = largest(bodies.map(({ shape }) => (shape.isHollow ? thicknessOf(shape) : diameterOf(shape))));
  return widest || smallest(bounded.length > 0 ? bounded : sides);
}

/** Kinematic, like the solvent's. */
export const polymerViscosity = ({ fluid }: Settings): number =>
  fluid?.polymer ? fluid.polymer.viscosity / fluid.density : 0;

/** The viscosity that limits a flow's first overshoot, in which the polymers have not yet taken up their share. */
export function resistingViscosity({ settings }: Scene, domain: Domain, bodies: PlacedBody[]): number {
  const [solvent, polymer] = [kinematicViscosity(settings), polymerViscosity(settings)];
  const elasticity =
    ((settings.fluid?.polymer?.relaxationTime ?? 0) * (solvent + polymer)) / typicalLength(domain, bodies) ** 2;
  return solvent + polymer / (1 + Math.sqrt(elasticity));
}

/** Of shear waves along the polymers, where the flow has stretched them most. Shear at a body is about twice a channel's. */
export function elasticWaveSpeed(
  settings: Settings,
  box: Box,
  bodies: PlacedBody[],
  speed: number,
  duration: number,
): number {
  const { relaxationTime = Infinity } = settings.fluid?.polymer ?? {};
  const shearRate = ((bodies.length > 0 ? 8 : 4) * speed) / typicalLength(box, bodies);
  const strain = shearRate * Math.min(relaxationTime, duration);
  return Math.sqrt((polymerViscosity(settings) / relaxationTime) * (1 + 2 * strain ** 2));
}

/** The polymers' stress is explicit. It is stable if the solvent damps its waves within a step, or the step resolves them. */
export function stableElasticStep(settings: Settings, cellSize: number, waveSpeed: number): number {
  const [damped, resolved] = [kinematicViscosity(settings) / waveSpeed ** 2, cellSize / waveSpeed];
  return settings.fluid?.solver === "projection" ? Math.max(damped, resolved) / 2 : Math.min(damped, resolved / 3);
}

/** The least depth of fluid over a body's surface that has as much capacity as the body. */
export function leastCapacityDepth(scene: Scene, bodies: PlacedBody[]): number {
  const areas = new Map<Form, number>();
  function volumeOverArea(shape: Shape): number {
    const { form, dimensions } = shape;
    if (!form) return thicknessOf(shape) / (2 * dimensions);
    if (!areas.has(form)) areas.set(form, total(form.surfels.map(({ area, isSheet }) => (isSheet ? 2 : 1) * area)));
    return volumeOf(shape) / ((areas.get(form) as number) * scaleOf(shape) ** (dimensions - 1));
  }
  return smallest(
    bodies.flatMap((body) => {
      const { capacity } = entryOf(scene, body).scalar ?? {};
      if (capacity === undefined) return [];
      if (volumeOf(body.shape) > 0) return [capacity * volumeOverArea(body.shape)];
      throw refusal(
        scene,
        [...body.path, "scalar", "capacity"],
        "a sheet has no volume. Give it a thickness, or a value.",
      );
    }),
  );
}

export function longestTransportStep(
  scene: Scene,
  domain: Domain,
  bodies: PlacedBody[],
  speed: number,
  duration: number,
): number {
  const [{ settings }, { cellSize, dimensions }] = [scene, domain];
  const limits: number[] = [];
  if (settings.scalar) {
    const { diffusivity, reaction } = settings.scalar;
    limits.push(
      subStepsAimedAt / ((3 * dimensions * diffusivity) / cellSize ** 2 + 4 * reaction),
      (capacityShare * leastCapacityDepth(scene, bodies) * cellSize) / diffusivity,
    );
  }
  if (settings.fluid?.polymer) {
    limits.push(
      stableElasticStep(settings, cellSize, elasticWaveSpeed(settings, domain, bodies, speed, duration)),
      settings.fluid.polymer.relaxationTime / stepsPerRelaxation,
    );
  }
  return smallest(limits);
}
