import { solveLinear } from "../../geometry/linear.ts";
import { toWorld, type Quaternion } from "../../geometry/quaternion.ts";
import { shapeTypes } from "../../geometry/shape.ts";
import {
  add,
  addScaled,
  cross,
  identity,
  scale,
  subtract,
  sum,
  total,
  toVec3,
  zero,
  type Vec3,
} from "../../geometry/vector.ts";
import { allLocks } from "../../plan/drives.ts";
import { evaluateField, gaussPoints } from "../../plan/formulas.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import { blank } from "../../plan/records.ts";
import { Flight, Report, WallLoad, type Body, type Load } from "../../plan/state-records.ts";
import type { State } from "../../plan/state.ts";
import { patchesOf } from "../coupling/markers.ts";
import { frameOf, lopsidedLoad, timesInertia } from "./rigid.ts";

/** Solves the six equations of a lopsided body together, and adds the load under which each alone has the same answer. */
function decouple(load: Load, body: Body, frame: Quaternion): void {
  const answerTo = (kick: Vec3, spinKick: Vec3) => {
    const { force, torque } = lopsidedLoad(body, frame, kick, spinKick);
    return [
      ...subtract(scale(kick, load.mass), force),
      ...subtract(timesInertia(frame, load.inertia, spinKick), torque),
    ];
  };
  const rows = [...identity.map((unit) => answerTo(unit, zero())), ...identity.map((unit) => answerTo(zero(), unit))];
  const kicks = solveLinear(rows, [...add(load.force, load.weight), ...add(load.torque, load.righting)]);
  const { force, torque } = lopsidedLoad(body, frame, toVec3(kicks), toVec3(kicks.slice(3)));
  [load.force, load.torque] = [add(load.force, force), add(load.torque, torque)];
}

export function loadBodies({ gravity, fluid }: Plan, state: State, { step, isReported }: Clock): void {
  const meanGravity = scale(sum(gaussPoints.map((point) => evaluateField(gravity, zero(), step + point))), 0.5);
  for (const [id, body] of state.bodies.entries()) {
    const { acceleration, enclosedTorque, force, torque, orientation } = state.motions[id];
    const [frame, locks] = [frameOf(body, orientation), step < body.release ? allLocks : body.locks];
    const [patches, iterates] = [patchesOf(state, body), fluid.solver === "projection"];
    const markerDrag = body.resistance * (iterates ? body.markerCount : total(patches.map(({ area }) => area)));
    state.loads[id] = {
      force: iterates ? force : sum([...patches.map((patch) => patch.force), scale(acceleration, body.volume)]),
      torque: iterates ? torque : sum([...patches.map((patch) => patch.torque), enclosedTorque]),
      markerDrag,
      mass: body.density * body.volume + markerDrag,
      inertia: addScaled(scale(body.inertia, body.density), body.markerInertia, body.resistance),
      weight: scale(meanGravity, (body.density - fluid.density) * body.volume),
      righting: scale(cross(toWorld(frame, body.centroid), meanGravity), -fluid.density * body.volume),
      locks,
    };
    if (fluid.solver === "lattice" && shapeTypes[body.shape] === "sampled" && body.isFree && !locks)
      decouple(state.loads[id], body, frame);
    state.flights[id] = blank(Flight);
  }
  if (!isReported) return;
  state.reports = state.reports.map(() => blank(Report));
  state.wallLoads = state.wallLoads.map(() => blank(WallLoad));
}
