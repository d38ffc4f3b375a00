import { add, perAxis, scale, subtract, sum } from "../../geometry/vector.ts";
import { meanFlowResponse } from "../../plan/fluid.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { forceOnCells } from "./faces.ts";

export function holdMeanFlow(plan: Plan, { motions, faceLinks, meanFlow, tetherPatches, fieldTallies }: State): void {
  const { grid, faces } = plan;
  const pushes = motions.filter(({ absence }) => !absence).map(({ push }) => push);
  const taken = add(forceOnCells(plan, faceLinks, 0, faces.cellCount), sum(tetherPatches.map(({ force }) => force)));
  const lost = subtract(taken, sum([...pushes, ...fieldTallies.map(({ force }) => force)]));
  const madeUp = scale(meanFlow[0].shortfall, meanFlowResponse);
  meanFlow[0] = {
    force: perAxis((axis) =>
      grid.periodic[axis] ? (lost[axis] / grid.cellCount + madeUp[axis]) / plan.fluid.drivenShare : 0,
    ),
    shortfall: subtract(meanFlow[0].shortfall, madeUp),
  };
}
