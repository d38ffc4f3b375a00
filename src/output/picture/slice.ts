// The host's twin of shaders/view/slice-values.ts.
import { length, perAxis, type Vec3 } from "../../geometry/vector.ts";
import type { Backend, Span } from "../../plan/backend.ts";
import { cellIndex, cellWithin } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import { densityIn, velocityIn } from "../../reference/common/grid.ts";
import { sliceOf, type View } from "./view.ts";

/** A value for each cell of the slice, with its first axis varying fastest. */
export async function readSlice(plan: Plan, backend: Backend, view: View): Promise<Float32Array> {
  const { grid } = plan;
  const { axis, plane, across, along } = sliceOf(plan, view);
  const sheet = { ...grid, size: perAxis((other) => (other === axis ? 1 : grid.size[other])) };
  const spans = Array.from({ length: sheet.size[1] * sheet.size[2] }, (_, row): Span => {
    const first = [0, row % sheet.size[1], Math.floor(row / sheet.size[1])].with(axis, plane) as Vec3;
    return [cellIndex(grid, first), sheet.size[0]];
  });
  const cells = { flow: await backend.read(view.quantity === "scalar" ? "scalar" : "flow", spans) };
  const indexAt = (i: number, j: number) =>
    cellIndex(
      sheet,
      cellWithin(
        sheet,
        perAxis((other) => (other === across ? i : other === along ? j : 0)),
      ),
    );
  const velocityAt = (i: number, j: number) => velocityIn(cells, indexAt(i, j));
  const cellsApart = (at: number, on: number) =>
    grid.periodic[on] ? 2 : Math.min(at, 1) + Math.min(grid.size[on] - 1 - at, 1);

  return Float32Array.from({ length: grid.size[across] * grid.size[along] }, (_, place) => {
    const [i, j] = [place % grid.size[across], Math.floor(place / grid.size[across])];
    if (view.quantity === "scalar") return cells.flow[indexAt(i, j)];
    if (view.quantity === "pressure") return densityIn(cells, indexAt(i, j));
    if (view.quantity === "speed") return length(velocityAt(i, j));
    return (
      (velocityAt(i + 1, j)[along] - velocityAt(i - 1, j)[along]) / cellsApart(i, across) -
      (velocityAt(i, j + 1)[across] - velocityAt(i, j - 1)[across]) / cellsApart(j, along)
    );
  });
}
