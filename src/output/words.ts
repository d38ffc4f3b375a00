import type { Overview } from "../plan/overview.ts";
import { brief } from "../scene/errors.ts";

export function duration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${seconds < 10 ? Number(seconds.toFixed(1)) : whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

export function byteSize(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${brief(bytes / 1000 ** power)} ${["B", "kB", "MB", "GB", "TB"][power]}`;
}

/** An overview as labelled lines. */
export function describePlan(overview: Overview): [label: string, text: string][] {
  const { cells, cellSize, steps, timeStep, bodyCount, cellsPerDiameter } = overview;
  const filling = `${bodyCount}, filling ${brief(overview.volumeFraction)} of the box`;
  return [
    ["Grid", `${cells.join(" x ")} cells of ${brief(cellSize, 5)}`],
    ["Time step", `${brief(timeStep, 5)}; ${steps} steps reach ${brief(steps * timeStep, 5)}`],
    ["Top speed", `${brief(overview.speed)} expected`],
    ["Reynolds number", brief(overview.reynolds)],
    ["Mach number", `${brief(overview.mach)}, at a lattice viscosity of ${brief(overview.latticeViscosity)}`],
    [
      "Bodies",
      cellsPerDiameter === null ? "none" : `${filling}; at least ${brief(cellsPerDiameter)} cells per diameter`,
    ],
    ["Memory", byteSize(overview.bytes)],
  ];
}

/** Columns padded to line up. */
export function aligned(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
