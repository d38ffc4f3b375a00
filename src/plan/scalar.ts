import { add, axes, largest, type Vec3 } from "../geometry/vector.ts";
import { evaluate, type Formula } from "../scene/formula.ts";
import type { Scene } from "../scene/scene.ts";
import { faceNames, scalarBoundaryAt, type FormulaText, type ScalarCondition } from "../scene/schema.ts";
import type { PlacedBody } from "./draft.ts";
import { formulaFrom, inLatticeUnits } from "./formulas.ts";
import type { Domain } from "./grid.ts";
import type { Body } from "./state-records.ts";
import { samplePoints } from "./survey.ts";
import type { Units } from "./units.ts";

/** A value to hold, or a flux into the fluid. */
export interface Condition {
  isValue: boolean;
  formula: Formula;
}

export interface Scalar {
  /** What 1 stands for. It keeps the field, and its squares, within single precision's range. */
  unit: number;
  diffusivity: number;
  reaction: number;
  source: Formula;
  initial: Formula;
  tolerance: number;
  /** The first is no flux. Faces and bodies name the others by their place. */
  conditions: Condition[];
  faces: Surface[];
  surfaces: Surface[];
}

type Surface = Pick<Body, "condition" | "level">;

/** A cell keeps at least this much of its link to a surface of fixed value. */
export const thinnestCut = 1e-4;
export const crossingIterations = 4;
/** Less of a face than this counts as closed. */
export const narrowestAperture = 1e-5;
/** In cells: how far from its surface a body claims the cells, and the claims' resolution. */
export const claimReach = 2;
export const claimSteps = 254;

export function planScalar(scene: Scene, domain: Domain, units: Units, bodies: PlacedBody[]): Scalar | undefined {
  const { settings } = scene;
  if (!settings.scalar) return undefined;
  const { diffusivity, reaction, source, initial, tolerance } = settings.scalar;
  const unit = typicalSize(scene, domain, bodies) || 1;
  const conditions: Condition[] = [{ isValue: false, formula: 0 }];
  const places = new Map([[JSON.stringify(conditions[0]), 0]]);

  function surfaceWith({ value, flux }: ScalarCondition = {}): Surface {
    const isValue = value !== undefined;
    const whole = inLatticeUnits(formulaFrom(value ?? flux), units, isValue ? unit : unit * units.speed);
    // Constants go with the body, so that a thousand of them need no thousand formulas.
    const [formula, level] = typeof whole === "number" ? [0, whole] : [whole, 0];
    const key = JSON.stringify({ isValue, formula });
    if (!places.has(key)) places.set(key, conditions.push({ isValue, formula }) - 1);
    return { condition: places.get(key) ?? 0, level };
  }

  const [listed, groups] = [settings.bodies, settings.particles].map((list) =>
    list.map(({ scalar }) => surfaceWith(scalar)),
  );
  return {
    ...{ unit, tolerance, conditions },
    diffusivity: diffusivity / units.kinematicViscosity,
    reaction: reaction * units.time,
    source: inLatticeUnits(formulaFrom(source), units, unit / units.time),
    initial: inLatticeUnits(formulaFrom(initial), units, unit),
    faces: faceNames.map((_, face) => surfaceWith(scalarBoundaryAt(settings, face).condition)),
    surfaces: bodies.map(({ path: [list, i] }) => (list === "bodies" ? listed : groups)[Number(i)]),
  };
}

const bodiesSampled = 64;

/** Roughly the largest value that the sources and conditions can produce. Formulas may be singular where there is no fluid. */
function typicalSize({ settings }: Scene, domain: Domain, bodies: PlacedBody[]): number {
  const { diffusivity = 1, reaction = 0, source, initial } = settings.scalar ?? {};
  const width = largest(domain.size);
  const sizeOf = (text: FormulaText | undefined, points: Vec3[]) => {
    const formula = formulaFrom(text);
    const sizes = points.map((point) => Math.abs(evaluate(formula, point, 0))).filter(Number.isFinite);
    return sizes.sort((a, b) => a - b)[Math.floor(0.9 * sizes.length)] || largest(sizes);
  };
  const ofCondition = (points: Vec3[], { value, flux }: ScalarCondition = {}) =>
    Math.max(sizeOf(value, points), (sizeOf(flux, points) * width) / diffusivity);
  const inBox = samplePoints(domain, [true, true, true]);
  return largest([
    sizeOf(initial, inBox),
    sizeOf(source, inBox) / (reaction + diffusivity / width ** 2),
    ...faceNames.map((_, face) =>
      ofCondition(samplePoints(domain, [true, true, true], face), scalarBoundaryAt(settings, face).condition),
    ),
    ...bodies
      .filter(({ path }, id) => id < bodiesSampled || path !== bodies[id - 1].path)
      .map(({ path: [list, i], position, shape }) => {
        const around = axes
          .slice(0, domain.dimensions)
          .map((axis) => position.with(axis, position[axis] + shape.halfSize[axis]) as Vec3);
        return ofCondition(
          around.map((point) => add(point, domain.origin)),
          settings[list as "bodies" | "particles"][Number(i)].scalar,
        );
      }),
  ]);
}
