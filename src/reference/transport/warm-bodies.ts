import { total } from "../../geometry/vector.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { patchesOf } from "../coupling/markers.ts";

export function warmBodies(_: Plan, state: State): void {
  for (const [id, warmth] of state.warmths.entries()) {
    if (warmth.capacity === 0 || state.motions[id].absence) continue;
    warmth.value -= total(patchesOf(state, state.bodies[id]).map(({ scalarFlow }) => scalarFlow)) / warmth.capacity;
  }
}
