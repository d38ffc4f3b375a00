import { add, dot, identity, multiply, perAxis, scale, subtract, total, type Vec3 } from "../../geometry/vector.ts";
import type { Face } from "../../plan/faces.ts";
import { cellIndex } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { factorEntries, polymerOf } from "../../plan/transport.ts";
import { interiorOf } from "../bodies/interior.ts";
import { grips, planeOf } from "./links.ts";

/** By rows. */
export type Matrix = Vec3[];

const matrixOf = (entry: (row: number, column: number) => number): Matrix =>
  perAxis((row) => row).map((row) => perAxis((column) => entry(row, column)));
export const transposed = (a: Matrix): Matrix => matrixOf((i, j) => a[j][i]);
/** a b^T */
export const timesTransposed = (a: Matrix, b: Matrix): Matrix => matrixOf((i, j) => dot(a[i], b[j]));
export const combined = (...terms: [number, readonly Vec3[]][]): Matrix =>
  matrixOf((i, j) => total(terms.map(([weight, matrix]) => weight * matrix[i][j])));

/** From the stored entries of its Cholesky factor. In 2D its last row stays the identity's. */
export function conformationOf(entries: number[]): Matrix {
  const lower = combined([1, identity]);
  for (const [rank, entry] of entries.entries()) lower[factorEntries[rank][0]][factorEntries[rank][1]] += entry;
  return timesTransposed(lower, lower);
}

export function entriesOf(conformation: Matrix, count: number): number[] {
  const lower = combined();
  return factorEntries.slice(0, count).map(([i, j]) => {
    const rest = conformation[i][j] - dot(lower[i], lower[j]);
    lower[i][j] = i === j ? Math.sqrt(rest) : rest / lower[j][j];
    return lower[i][j] - Number(i === j);
  });
}

/** C less the identity. Times the modulus it is the stress. */
export const strainOf = (entries: number[]): Matrix => combined([1, conformationOf(entries)], [-1, identity]);

/** xx, yy, zz, yz, zx, xy. */
export const partsOf = (matrix: Matrix): number[] => [
  ...perAxis((axis) => matrix[axis][axis]),
  ...perAxis((axis) => matrix[(axis + 1) % 3][(axis + 2) % 3]),
];

export function polymersIn(plan: Plan, state: State) {
  const { first, components, modulus } = polymerOf(plan);
  const planes = Array.from({ length: components }, (_, i) => planeOf(plan, state, first + 1 + i));
  const entriesIn = (index: number) => planes.map((plane) => plane[index]);
  const tractionIn = (index: number, normal: Vec3) =>
    strainOf(entriesIn(index)).map((row) => modulus * dot(row, normal)) as Vec3;

  /** On a face of the box. */
  function tractionOn(cell: Vec3, normal: Vec3, face: Face): Vec3 {
    const own = tractionIn(cellIndex(plan.grid, cell), normal);
    if (grips(face)) {
      const inner = tractionIn(cellIndex(plan.grid, subtract(cell, normal)), normal);
      return scale(add(scale(own, 1.5), scale(inner, -0.5)), interiorOf(plan, state, cell));
    }
    return face.type === "slip" ? multiply(own, identity[face.axis]) : own;
  }
  return { planes, entriesIn, tractionIn, tractionOn };
}
