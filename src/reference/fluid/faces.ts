import { perAxis, zero, type Vec3 } from "../../geometry/vector.ts";
import type { Face } from "../../plan/faces.ts";
import { cellAt } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import type { Numbers } from "../../plan/state.ts";

export const isBeyond = ({ grid }: Plan, { axis, side }: Face, cell: Vec3): boolean =>
  side > 0 ? cell[axis] >= grid.size[axis] : cell[axis] < 0;

/** Each cell of each face, with the place of its first word in `faceLinks`. */
export function* faceCells({ grid, faces }: Plan): Generator<{ face: Face; cell: Vec3; word: number }> {
  for (const face of faces.list) {
    const sheet = { ...grid, size: perAxis((axis) => (axis === face.axis ? 1 : grid.size[axis])) };
    for (let i = 0; i < face.cellCount; i++) {
      const cell = cellAt(sheet, i);
      if (face.side > 0) cell[face.axis] = grid.size[face.axis] - 1;
      yield { face, cell, word: faces.wordsPerCell * (face.firstCell + i) };
    }
  }
}

/** The fluid's force on some face cells, less that of a fluid at rest. */
export function forceOnCells({ faces }: Plan, faceLinks: Numbers, first: number, count: number): Vec3 {
  const force = zero();
  for (let cell = first; cell < first + count; cell++) {
    for (let axis = 0; axis < 3; axis++) force[axis] += faceLinks[faces.wordsPerCell * (cell + 1) - 3 + axis];
  }
  return force;
}
