import { boxVolume } from "../geometry/box.ts";
import { volumeOf } from "../geometry/shape.ts";
import { axes, scale, toVec3, total, type Vec3 } from "../geometry/vector.ts";
import { apply, type Formula } from "../scene/formula.ts";
import type { Settings } from "../scene/schema.ts";
import { fieldFrom, fieldInLatticeUnits, formulaFrom, inLatticeUnits, type Field } from "./formulas.ts";
import type { Domain } from "./grid.ts";
import { initialVelocity } from "./shear.ts";
import { latticeFor, type Lattice } from "./lattice.ts";
import type { Faces } from "./faces.ts";
import type { Plan } from "./plan.ts";

export interface Fluid {
  lattice: Lattice;
  /** 1, or 0 in a dry scene. */
  density: number;
  /** In f16, the axis along which the box is folded in two. */
  foldedAxis?: number;
  viscosity: number;
  /** Relaxation rates of the parts of a pair of populations that are even and odd in the direction. */
  evenRate: number;
  oddRate: number;
  force: Field;
  meanVelocity?: Vec3;
  initialVelocity: Field;
  /** Less one. */
  initialDensity: Formula;
}

/** Holding this product of the two relaxation times makes steady flows independent of the lattice viscosity. */
const magicNumber = 1 / 4;

/** Faster than this, in cells per step, the lattice describes no fluid. */
export const speedLimit = 0.5;

export function kinematicViscosity({ fluid }: Settings): number {
  return fluid ? (fluid.kinematicViscosity ?? (fluid.dynamicViscosity ?? NaN) / fluid.density) : 0;
}

/** The share of the mean velocity's shortfall that is made up in each step. */
export const meanFlowResponse = 0.05;

/** An inflow feeds the odd modes, which the magic number hardly damps in a thin fluid. Then stability comes first. */
function leastOddRate(faces: Faces, speed: number, viscosity: number): number {
  if (!faces.list.some(({ type }) => type === "inflow")) return 0;
  return Math.min(1, Math.max(2.5 * speed, (speed / viscosity - 12) / 12));
}

type Setting = Pick<Plan, "scene" | "units" | "faces" | "bodies" | "speed" | "gravity">;

export function planFluid(
  { scene: { settings }, units, faces, bodies, speed, gravity }: Setting,
  domain: Domain,
): Fluid {
  const { fluid } = settings;
  const viscosity = kinematicViscosity(settings) / units.kinematicViscosity;
  const excessMasses = bodies.map(({ isFree, feed, density, shape }) =>
    isFree && !feed ? (density - 1) * volumeOf(shape) : 0,
  );
  const excessDensity = (total(excessMasses) * units.length ** domain.dimensions) / boxVolume(domain);
  const force = fieldInLatticeUnits(fieldFrom(fluid?.force), units, units.forcePerVolume).map((given, axis) => {
    const carriesWeight = fluid?.balanceWeight && !fluid.meanVelocity && domain.periodic[axis];
    return carriesWeight ? apply("-", given, apply("*", excessDensity, gravity[axis])) : given;
  }) as Field;
  return {
    lattice: latticeFor(domain.dimensions),
    density: fluid ? 1 : 0,
    foldedAxis:
      fluid?.storage === "f16"
        ? axes.findLast((axis) => Math.round(domain.size[axis] / domain.cellSize) % 2 === 0)
        : undefined,
    viscosity,
    evenRate: 1 / (0.5 + 3 * viscosity),
    oddRate: Math.max(1 / (0.5 + magicNumber / (3 * viscosity)), leastOddRate(faces, speed, viscosity)),
    force,
    meanVelocity: fluid?.meanVelocity && scale(toVec3(fluid.meanVelocity), 1 / units.speed),
    initialVelocity: fieldInLatticeUnits(initialVelocity(settings, domain), units, units.speed),
    initialDensity: inLatticeUnits(formulaFrom(fluid?.pressure), units, units.pressure / 3),
  };
}
