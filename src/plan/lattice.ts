import { dot, scale, type Vec3 } from "../geometry/vector.ts";

export interface Direction {
  velocity: Vec3;
  weight: number;
}

/** Directions 2k and 2k + 1 are opposite, and the last is at rest. */
export type Lattice = Direction[];

function lattice(forward: Vec3[], weightBySquaredSpeed: number[]): Lattice {
  const velocities = [...forward.flatMap((c) => [c, scale(c, -1).map((part) => part + 0) as Vec3]), [0, 0, 0] as Vec3];
  return velocities.map((velocity) => ({ velocity, weight: weightBySquaredSpeed[dot(velocity, velocity)] }));
}

// prettier-ignore
const inPlane: Vec3[] = [[1, 0, 0], [0, 1, 0], [1, 1, 0], [1, -1, 0]];
// prettier-ignore
const outOfPlane: Vec3[] = [[0, 0, 1], [1, 0, 1], [1, 0, -1], [0, 1, 1], [0, 1, -1]];

const d2q9 = lattice(inPlane, [4 / 9, 1 / 9, 1 / 36]);
const d3q19 = lattice([...inPlane, ...outOfPlane], [1 / 3, 1 / 18, 1 / 36]);

export const latticeFor = (dimensions: number): Lattice => (dimensions === 3 ? d3q19 : d2q9);

export const soundSpeed = Math.sqrt(1 / 3);
