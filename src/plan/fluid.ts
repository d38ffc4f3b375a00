import { volumeOf } from "../geometry/shape.ts";
import { total, type Vec3 } from "../geometry/vector.ts";
import { apply, type Formula } from "../scene/formula.ts";
import type { Settings } from "../scene/schema.ts";
import { fieldFrom, fieldInLatticeUnits, formulaFrom, inLatticeUnits, type Field } from "./formulas.ts";
import type { Grid } from "./grid.ts";
import { latticeFor, type Lattice } from "./lattice.ts";
import type { PlacedBody } from "./placement.ts";
import type { Units } from "./units.ts";

export interface Fluid {
  lattice: Lattice;
  viscosity: number;
  /** Relaxation rates of the parts of a pair of populations that are even and odd in the direction. */
  evenRate: number;
  oddRate: number;
  force: Field;
  initialVelocity: Field;
  /** Less one. */
  initialDensity: Formula;
}

/** Holding this product of the two relaxation times makes steady flows independent of the lattice viscosity. */
const magicNumber = 1 / 4;

/** Faster than this, in cells per step, the lattice describes no fluid. */
export const speedLimit = 0.5;

export function kinematicViscosity({ fluid }: Settings): number {
  return fluid.kinematicViscosity ?? (fluid.dynamicViscosity ?? NaN) / fluid.density;
}

export function planFluid(settings: Settings, grid: Grid, units: Units, bodies: PlacedBody[], gravity: Vec3): Fluid {
  const { fluid } = settings;
  const viscosity = kinematicViscosity(settings) / units.kinematicViscosity;
  const excessMass = total(bodies.map(({ isFree, density, shape }) => (isFree ? (density - 1) * volumeOf(shape) : 0)));
  const force = fieldInLatticeUnits(fieldFrom(fluid.force), units, units.forcePerVolume).map((given, axis) => {
    const carriesWeight = fluid.balanceWeight && grid.periodic[axis] && gravity[axis] !== 0;
    return carriesWeight ? apply("-", given, (excessMass * gravity[axis]) / grid.cellCount) : given;
  }) as Field;
  return {
    lattice: latticeFor(grid.dimensions),
    viscosity,
    evenRate: 1 / (0.5 + 3 * viscosity),
    oddRate: 1 / (0.5 + magicNumber / (3 * viscosity)),
    force,
    initialVelocity: fieldInLatticeUnits(fieldFrom(fluid.velocity), units, units.speed),
    initialDensity: inLatticeUnits(formulaFrom(fluid.pressure), units, units.pressure / 3),
  };
}
