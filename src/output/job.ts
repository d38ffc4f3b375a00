import { isDeviceLoss } from "../gpu/executor-types.ts";
import type { Plan } from "../plan/plan.ts";
import { openCheckpoint, type Opened } from "../simulation/checkpoint/checkpoint.ts";
import { AdapterError, type BackendChoice, type Platform } from "../simulation/choose-backend.ts";
import { startRun, type Run, type RunSettings } from "../simulation/simulation.ts";
import { usualBatchMilliseconds, type Watch } from "../simulation/stepper.ts";
import { Recording, type RecordingSettings } from "./recording.ts";
import type { Summary } from "./summary.ts";

const mostRebuilds = 3;
/** Each rebuilding shortens the batches by this factor, in case their length is what cost the device. */
const batchCut = 4;
/** A driver takes a moment to come back. */
const millisecondsToRecover = 1000;

export interface JobSettings extends RecordingSettings {
  plan: Plan;
  platform: Platform;
  choice: BackendChoice;
  /** Called with each run once its state is ready, and before it writes anything. */
  onRun?: (run: Run, isRebuilt: boolean) => Promise<void> | void;
}

/** A recorded run that outlives its device. The command line and the page both use it. */
export class Job {
  run!: Run;
  recording!: Recording;
  private resumedFromStep = 0;
  private rebuilds = 0;

  static async begin(settings: JobSettings, resumed?: Opened): Promise<Job> {
    const job = new Job(settings);
    await job.build({ ...settings.choice, resumed });
    return job;
  }

  private constructor(private readonly settings: JobSettings) {}

  async advance(steps: number, watch: Watch = {}): Promise<void> {
    await this.recording.advance(steps, watch);
    while (await this.recover()) await this.recording.advance(steps, watch);
  }

  conclude(): Promise<Summary> {
    return this.recording.conclude(this.resumedFromStep);
  }

  /** If the device has been lost, goes back to the last checkpoint on a new one, and resolves to true. */
  async recover(): Promise<boolean> {
    const { recording: lost, run } = this;
    if (!isDeviceLoss(lost.error) || this.rebuilds > mostRebuilds) return false;
    const cause = lost.error?.message;
    await lost.settle();
    await run.simulation.dispose().catch(() => {});
    while (++this.rebuilds <= mostRebuilds) {
      await new Promise((resolve) => setTimeout(resolve, this.rebuilds * millisecondsToRecover));
      const stored = lost.savedStep === undefined ? undefined : await this.settings.sink.readCheckpoint();
      const resumed = stored && (await openCheckpoint(stored.bytes, stored.name));
      try {
        await this.build({
          ...this.settings.choice,
          backend: "gpu",
          resumed,
          batchMilliseconds: usualBatchMilliseconds / batchCut ** this.rebuilds,
        });
        this.recording.warn(
          `loss ${this.rebuilds}`,
          `${cause} The run went on from step ${this.resumedFromStep}, in shorter batches.`,
        );
        return true;
      } catch (error) {
        if (!(isDeviceLoss(error) || error instanceof AdapterError)) throw error;
      }
    }
    [this.run, this.recording] = [run, lost];
    lost.error = new Error(`${cause} It was rebuilt ${mostRebuilds} times, and is given up.`);
    return false;
  }

  private async build(options: RunSettings): Promise<void> {
    const { plan, platform, onRun } = this.settings;
    const run = await startRun(plan, platform, options).finally(() => options.resumed?.reader.close());
    try {
      await onRun?.(run, this.rebuilds > 0);
      this.recording = await Recording.begin(run, this.settings, options.resumed?.header);
    } catch (error) {
      await run.simulation.dispose();
      throw error;
    }
    [this.run, this.resumedFromStep] = [run, options.resumed?.header.step ?? 0];
  }
}
