import { toBody } from "../../geometry/quaternion.ts";
import { gauge } from "../../geometry/shape.ts";
import { add, cross, perAxis, subtract } from "../../geometry/vector.ts";
import { cellAt, cellIndex, cellWithin, centreOf } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { isInBox, slidingLap } from "../common/grid.ts";
import { frameOf } from "./rigid.ts";

/** Each cell whose centre is inside a body, with the body's velocity there. */
export function* enclosedCells(plan: Plan, { bodies, motions }: State, { step }: Clock) {
  const { grid, slideSpeed } = plan;
  const slide = slideSpeed * step;
  for (const [id, motion] of motions.entries()) {
    if (motion.absence) continue;
    const body = bodies[id];
    const reach = perAxis((axis) => (axis < grid.dimensions ? Math.ceil(body.radius) + 1 : 0));
    const block = { ...grid, size: perAxis((axis) => 2 * reach[axis] + 1) };
    for (let i = 0; i < block.size[0] * block.size[1] * block.size[2]; i++) {
      const away = subtract(cellAt(block, i), reach);
      const [cell, offset] = [add(motion.cell, away), subtract(centreOf(grid, away), motion.fraction)];
      const lap = slidingLap(plan, cell[1]);
      cell[0] -= lap * Math.floor(slide);
      offset[0] += lap * (slide - Math.floor(slide));
      if (gauge(plan.bodies[id].shape, toBody(frameOf(body, motion.orientation), offset)) >= 1 || !isInBox(grid, cell))
        continue;
      const velocity = subtract(add(motion.velocity, cross(motion.spin, offset)), [lap * slideSpeed, 0, 0]);
      yield { index: cellIndex(grid, cellWithin(grid, cell)), velocity, body };
    }
  }
}
