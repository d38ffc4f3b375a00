import { add, length, perAxis, subtract } from "../../geometry/vector.ts";
import { cellAt, cellIndex, cellWithin, centreOf } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { isInBox } from "../common/grid.ts";

/** Each cell whose centre is inside a body, with its offset from the body's centre. */
export function* enclosedCells({ grid }: Plan, { bodies, motions }: State) {
  for (const [id, motion] of motions.entries()) {
    if (motion.retiredAt) continue;
    const reach = perAxis((axis) => (axis < grid.dimensions ? Math.ceil(bodies[id].radius) : 0));
    const block = { ...grid, size: perAxis((axis) => 2 * reach[axis] + 1) };
    for (let i = 0; i < block.size[0] * block.size[1] * block.size[2]; i++) {
      const away = subtract(cellAt(block, i), reach);
      const [cell, offset] = [add(motion.cell, away), subtract(centreOf(grid, away), motion.fraction)];
      if (length(offset) < bodies[id].radius && isInBox(grid, cell)) {
        yield { index: cellIndex(grid, cellWithin(grid, cell)), offset, body: bodies[id], motion };
      }
    }
  }
}
