import { cellIndex, centreOf } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import type { Transport } from "../../plan/transport.ts";
import { Links, planeOf } from "../transport/links.ts";
import { surfacesOf } from "../transport/surfaces.ts";
import { shiftedCells, stillCells } from "./rows.ts";

export function shiftFields(plan: Plan, state: State, clock: Clock): void {
  const [{ grid }, { scalar, polymer, planeCount }] = [plan, plan.transport as Transport];
  for (let rank = 0; rank < planeCount; rank++) {
    const plane = planeOf(plan, state, rank);
    for (const [cell, source] of shiftedCells(plan, state, grid.size))
      plane[cellIndex(grid, cell)] = plane[cellIndex(grid, source)];
    if (polymer && rank > polymer.first)
      for (const cell of stillCells(plan, state, grid.size)) plane[cellIndex(grid, cell)] = 0;
  }
  if (!scalar) return;
  const { value, initialAt } = surfacesOf(new Links(plan, state, clock, 0));
  for (const cell of stillCells(plan, state, grid.size)) value[cellIndex(grid, cell)] = initialAt(centreOf(grid, cell));
}
