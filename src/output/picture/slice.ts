// The host's twin of shaders/view/slice-values.ts.
import { length, perAxis, total, type Vec3 } from "../../geometry/vector.ts";
import type { Backend, Span } from "../../plan/backend.ts";
import { cellIndex, cellWithin } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import { densityIn, velocityIn } from "../../reference/common/grid.ts";
import { curlOf, gradientIn, qCriterionOf } from "../../simulation/gradient.ts";
import { readStresses } from "../../simulation/measure-transport.ts";
import { sliceOf, type View } from "./view.ts";

/** A value for each cell of the slice, with its first axis varying fastest. */
export async function readSlice(plan: Plan, backend: Backend, view: View): Promise<Float32Array> {
  const { grid } = plan;
  const { axis, plane, across, along } = sliceOf(plan, view);
  const sheet = { ...grid, size: perAxis((other) => (other === axis ? 1 : grid.size[other])) };
  const spansOf = (level: number) =>
    Array.from({ length: sheet.size[1] * sheet.size[2] }, (_, row): Span => {
      const first = [0, row % sheet.size[1], Math.floor(row / sheet.size[1])].with(axis, level) as Vec3;
      return [cellIndex(grid, cellWithin(grid, first)), sheet.size[0]];
    });
  const readPlane = async (level: number) => ({
    flow: await backend.read(view.quantity === "scalar" ? "scalar" : "flow", spansOf(level)),
  });
  const stressIn = view.quantity === "polymerStress" && (await readStresses(plan, backend, spansOf(plane)));
  const own = await readPlane(plane);
  const [below, above] =
    view.quantity === "qCriterion" ? [await readPlane(plane - 1), await readPlane(plane + 1)] : [own, own];
  const indexOf = (cell: Vec3) => cellIndex(sheet, cell.with(axis, 0) as Vec3);
  const planeOf = (level: number) => (level === plane ? own : level === (plane + 1) % grid.size[axis] ? above : below);
  const velocityAt = (cell: Vec3) => velocityIn(planeOf(cell[axis]), indexOf(cell));

  return Float32Array.from({ length: grid.size[across] * grid.size[along] }, (_, place) => {
    const cell = perAxis((on) =>
      on === across ? place % grid.size[across] : on === along ? Math.floor(place / grid.size[across]) : plane,
    );
    if (stressIn) return total(stressIn(indexOf(cell)).slice(0, 3));
    if (view.quantity === "scalar") return own.flow[indexOf(cell)];
    if (view.quantity === "pressure") return densityIn(own, indexOf(cell));
    if (view.quantity === "speed") return length(velocityAt(cell));
    const gradient = gradientIn(grid, velocityAt, cell);
    return view.quantity === "qCriterion" ? qCriterionOf(gradient) : curlOf(gradient)[axis];
  });
}
