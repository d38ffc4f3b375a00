import { addScaled, scale, sum, total, zero } from "../../geometry/vector.ts";
import { evaluateField, gaussPoints } from "../../plan/formulas.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import { blank } from "../../plan/records.ts";
import { Flight, Report, WallLoad } from "../../plan/state-records.ts";
import type { State } from "../../plan/state.ts";
import { patchesOf } from "../coupling/markers.ts";

export function loadBodies({ gravity, fluid }: Plan, state: State, { step, isReported }: Clock): void {
  const meanGravity = scale(sum(gaussPoints.map((point) => evaluateField(gravity, zero(), step + point))), 0.5);
  for (const [id, body] of state.bodies.entries()) {
    const { acceleration, enclosedTorque, force, torque } = state.motions[id];
    const [patches, iterates] = [patchesOf(state, body), fluid.solver === "projection"];
    const markerDrag = body.resistance * (iterates ? body.markerCount : total(patches.map(({ area }) => area)));
    state.loads[id] = {
      force: iterates ? force : sum([...patches.map((patch) => patch.force), scale(acceleration, body.volume)]),
      torque: iterates ? torque : sum([...patches.map((patch) => patch.torque), enclosedTorque]),
      markerDrag,
      mass: body.density * body.volume + markerDrag,
      inertia: addScaled(scale(body.inertia, body.density), body.markerInertia, body.resistance),
      weight: scale(meanGravity, (body.density - fluid.density) * body.volume),
    };
    state.flights[id] = blank(Flight);
  }
  if (!isReported) return;
  state.reports = state.reports.map(() => blank(Report));
  state.wallLoads = state.wallLoads.map(() => blank(WallLoad));
}
