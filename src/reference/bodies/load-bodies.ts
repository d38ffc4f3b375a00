import { addScaled, multiply, scale, sum, total } from "../../geometry/vector.ts";
import { patchesFor, springDamping, springStiffness } from "../../plan/coupling.ts";
import type { Plan } from "../../plan/plan.ts";
import { blank } from "../../plan/records.ts";
import { Flight } from "../../plan/state-records.ts";
import type { State } from "../../plan/state.ts";

const resistance = springStiffness + springDamping;

export function loadBodies(_: Plan, state: State): void {
  for (const [id, body] of state.bodies.entries()) {
    const { acceleration, spinAcceleration } = state.motions[id];
    const patches = state.patches.slice(body.firstPatch, body.firstPatch + patchesFor(body.markerCount));
    const markerDrag = resistance * total(patches.map(({ area }) => area));
    state.loads[id] = {
      force: sum([...patches.map(({ force }) => force), scale(acceleration, body.volume)]),
      torque: sum([...patches.map(({ torque }) => torque), multiply(body.inertia, spinAcceleration)]),
      markerDrag,
      mass: body.density * body.volume + markerDrag,
      inertia: addScaled(scale(body.inertia, body.density), body.markerInertia, resistance),
    };
    state.flights[id] = blank(Flight);
  }
}
