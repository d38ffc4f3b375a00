import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import type { Following } from "../../plan/window.ts";

export function shiftBodies({ window, containerId }: Plan, { motions, pursuit }: State): void {
  const { axis } = window as Following;
  for (const [id, { cell }] of motions.entries()) if (id !== containerId) cell[axis] -= pursuit[0].shift;
}
