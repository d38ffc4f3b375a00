import { byteSize } from "../scene/errors.ts";
import { DivergenceError } from "../simulation/health.ts";
import type { Run } from "../simulation/simulation.ts";
import type { Snapshot } from "../simulation/snapshot.ts";
import type { Watch } from "../simulation/stepper.ts";
import { concerns } from "./concerns.ts";
import { Report } from "./report.ts";
import { Results, type Due, type Sink } from "./results.ts";
import { scheduleFor, type Schedule } from "./schedule.ts";
import { summaryOf, type Summary } from "./summary.ts";

const resultBytesAdvised = 5e9;

/** Advances a run and writes its results as they fall due. The command line and the page both use it. */
export class Recording {
  /** What ended the run early. */
  error?: Error;
  private readonly results: Results;
  private readonly report: Report;
  private readonly schedule: Schedule;
  private readonly warnings = new Map<string, string>();
  private writing = Promise.resolve();

  static async begin(run: Run, sink: Sink, onWarning: (message: string) => void): Promise<Recording> {
    const recording = new Recording(run, sink, onWarning, await run.simulation.snapshot({ bodies: false }));
    const { bytes, startsWithFrame } = recording.schedule;
    if (bytes > resultBytesAdvised) {
      recording.warn(
        "size",
        `The results will take about ${byteSize(bytes)}. Lengthen output.bodiesEvery or output.fieldsEvery for less.`,
      );
    }
    await recording.record({ series: true, bodies: true, frame: startsWithFrame }, true);
    return recording;
  }

  private constructor(
    private readonly run: Run,
    private readonly sink: Sink,
    private readonly onWarning: (message: string) => void,
    private latest: Snapshot,
  ) {
    this.results = new Results(run.plan, sink);
    this.report = new Report(run.plan, run.backend);
    this.schedule = scheduleFor(run.plan);
  }

  get isOver(): boolean {
    return this.error !== undefined || this.run.simulation.step >= this.run.plan.steps;
  }

  /** Takes up to `steps` steps. If `watch` interrupts it, the state then reached is recorded too. */
  async advance(steps: number, watch: Watch = {}): Promise<void> {
    const [{ simulation, plan }, { schedule }] = [this.run, this];
    const goal = simulation.step + steps;
    try {
      while (simulation.step < goal && !this.isOver && !watch.signal?.aborted) {
        const before = simulation.step;
        const [series, bodies, frame] = [schedule.series(before), schedule.bodies(before), schedule.frames(before)];
        const picture = before < plan.steps >> 1 ? plan.steps >> 1 : plan.steps;
        await simulation.advance({ ...watch, steps: Math.min(series, bodies, frame, picture, goal) - before });
        const isDue = (step: number) => simulation.step === step || watch.signal?.aborted === true;
        const due = { series: isDue(series), bodies: isDue(bodies), frame: simulation.step === frame };
        if (isDue(picture) || due.series || due.bodies || due.frame) await this.record(due, isDue(picture));
      }
    } catch (error) {
      this.error = error as Error;
    }
  }

  /** Writes the summary and the report of the run so far, however it has gone. */
  async conclude(): Promise<Summary> {
    await this.writing.catch((error: Error) => (this.error ??= error));
    const { error, run } = this;
    const status = error
      ? error instanceof DivergenceError
        ? "diverged"
        : "failed"
      : this.isOver
        ? "finished"
        : "interrupted";
    const summary = summaryOf(run, status, this.latest, [...this.warnings.values()], error);
    await this.sink.write("summary.json", [`${JSON.stringify(summary, null, 2)}\n`]);
    await this.sink.write("report.html", [this.report.page(run.simulation.overview, summary)]);
    return summary;
  }

  /** Returns once the state is copied. It is written while the next steps run. */
  private async record(due: Due, isPictured: boolean): Promise<void> {
    this.latest = await this.run.simulation.snapshot({ fields: due.frame, bodies: due.frame || due.bodies });
    if (due.series) this.report.addRow(this.latest);
    if (isPictured) await this.report.addPicture(this.latest.time);
    await this.writing;
    this.writing = this.results.add(this.latest, due);
    // A failure to write surfaces when it is next awaited.
    this.writing.catch(() => {});
    for (const concern of concerns(this.run.plan, this.latest)) this.warn(...concern);
  }

  private warn(topic: string, message: string): void {
    if (this.warnings.has(topic)) return;
    this.warnings.set(topic, message);
    this.onWarning(message);
  }
}
