import { describeSpeed, duration } from "../output/words.ts";
import type { Simulation } from "../simulation/simulation.ts";

const barWidth = 24;

/** A bar that redraws itself in a terminal, and adds a line now and then to a log. */
export class Progress {
  private readonly started = performance.now();
  private shown = -Infinity;

  private readonly firstStep: number;

  constructor(private readonly simulation: Simulation) {
    this.firstStep = simulation.step;
  }

  update(): void {
    const now = performance.now();
    const { isTTY, columns } = process.stderr;
    const { step, seconds, overview } = this.simulation;
    if (now - this.shown < (isTTY ? 100 : 10_000) && step < overview.steps) return;
    this.shown = now;
    const share = step / overview.steps;
    const bar = "#".repeat(Math.floor(share * barWidth)).padEnd(barWidth, "-");
    const left = duration(((now - this.started) / 1000) * ((overview.steps - step) / (step - this.firstStep)));
    const line = `[${bar}] ${Math.floor(100 * share)}%  ${left} left  step ${step}/${overview.steps}  ${describeSpeed(overview, step, seconds)}`;
    process.stderr.write(isTTY ? `\r\x1b[K${line.slice(0, (columns || 80) - 1)}` : `${line}\n`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }
}
