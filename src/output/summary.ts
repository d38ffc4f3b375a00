import type { Simulation } from "../simulation/simulation.ts";
import type { Snapshot } from "../simulation/snapshot.ts";

export type Status = "finished" | "diverged" | "interrupted" | "failed";

export function summaryOf(simulation: Simulation, status: Status, latest: Snapshot, warnings: string[], error?: Error) {
  const { overview, step, seconds } = simulation;
  const cellCount = overview.cells.reduce((product, count) => product * count, 1);
  return {
    status,
    ...(error && { error: error.message }),
    backend: simulation.backend,
    adapter: simulation.adapter,
    cells: overview.cells,
    cellSize: overview.cellSize,
    bodyCount: overview.bodyCount,
    steps: step,
    resumedFromStep: 0,
    timeStep: overview.timeStep,
    time: simulation.time,
    seconds,
    mlups: seconds > 0 ? (cellCount * step) / seconds / 1e6 : 0,
    bytes: overview.bytes,
    peakOverlap: latest.peakOverlap,
    retired: latest.retired,
    warnings: [...overview.warnings, ...warnings],
  };
}

export type Summary = ReturnType<typeof summaryOf>;
