import { add, axes, clamp, dot, total } from "../../geometry/vector.ts";
import {
  filmCoefficient,
  filmGaps,
  filmReach,
  filmRipple,
  filmStiffness,
  gridFilms,
  roughness,
  surplusRate,
  surplusStiffness,
} from "../../plan/lubrication.ts";
import type { Plan } from "../../plan/plan.ts";
import { smallerDiameter, type Encounter } from "./encounter.ts";

function gridFilm(films: number[], gap: number): number {
  const above = filmGaps.findIndex((tabulated) => tabulated > gap);
  const share = (gap - filmGaps[above - 1]) / (filmGaps[above] - filmGaps[above - 1]);
  return films[above - 1] + share * (films[above] - films[above - 1]);
}

function filmResistance({ grid, fluid }: Plan, pair: Encounter): number {
  const mirror = pair.kind === "slip" ? 2 : 1;
  const gap = mirror * pair.gap;
  if (pair.kind === "inlet" || gap <= 0 || gap >= filmReach) return 0;
  const [a, b] = pair.movers.map(({ diameter }) => diameter / 2);
  const radius = pair.kind === "solid" ? a : (a * b) / (a + b);
  const resistanceOf = (film: number) =>
    filmCoefficient(grid.dimensions) *
    fluid.viscosity *
    (grid.dimensions === 3 ? radius ** 2 / film : (radius / film) ** 1.5);
  const middle = add(pair.movers[0].place, pair.arms[0]);
  const alignment = total(axes.map((axis) => pair.normal[axis] ** 8 * Math.cos(2 * Math.PI * middle[axis])));
  const ripple =
    pair.kind === "solid"
      ? 0
      : filmRipple(grid.dimensions) * clamp(Math.min(4 * gap - 0.5, 2 - 2 * gap), 0, 1) * alignment;
  const films = gridFilms[grid.dimensions][pair.kind === "solid" ? "wall" : "pair"];
  return (
    mirror *
    (resistanceOf(Math.max(gap, (roughness * smallerDiameter(pair)) / 2)) - resistanceOf(gridFilm(films, gap) - ripple))
  );
}

export function filmPressure(plan: Plan, pair: Encounter, before: number, normalMass: number): number {
  const [resistance, subStep] = [filmResistance(plan, pair), 1 / plan.contact.rounds];
  const response =
    resistance < 0
      ? subStep / (1 / surplusRate - resistance / surplusStiffness)
      : 1 / (1 + (resistance * subStep) / (filmStiffness * normalMass));
  return before + response * (resistance * dot(pair.slip, pair.normal) - before);
}
