// The scales of a polymer solution, in the scene's units.
import type { Box } from "../geometry/box.ts";
import { diameterOf, thicknessOf } from "../geometry/shape.ts";
import { largest, smallest } from "../geometry/vector.ts";
import type { Scene } from "../scene/scene.ts";
import type { Settings } from "../scene/schema.ts";
import type { PlacedBody } from "./draft.ts";
import { kinematicViscosity } from "./fluid.ts";
import type { Domain } from "./grid.ts";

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
