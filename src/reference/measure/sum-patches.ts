import { perAxis, sum, total } from "../../geometry/vector.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { patchesOf } from "../coupling/markers.ts";

export function sumPatches({ grid: { dimensions } }: Plan, state: State): void {
  for (const [id, report] of state.reports.entries()) {
    const patches = patchesOf(state, state.bodies[id]);
    const normal = sum(patches.map(({ normalStress }) => normalStress));
    report.markerNormalStress = perAxis((axis) => (axis < dimensions ? normal[axis] - total(normal) / dimensions : 0));
    report.scalarFlow = total(patches.map(({ scalarFlow }) => scalarFlow));
    report.markerShearStress = sum(patches.map(({ shearStress }) => shearStress));
  }
}
