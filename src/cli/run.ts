import { join, parse } from "node:path";
import { Job } from "../output/job.ts";
import { checkpointFile } from "../output/results.ts";
import type { Status } from "../output/summary.ts";
import { aligned, describePlan, describeWork } from "../output/words.ts";
import type { ReadFile } from "../plan/draft.ts";
import { makePlan } from "../plan/plan.ts";
import type { Scene } from "../scene/scene.ts";
import { openCheckpoint, planResumed, type Opened } from "../simulation/checkpoint/checkpoint.ts";
import type { BackendChoice } from "../simulation/choose-backend.ts";
import type { Run } from "../simulation/simulation.ts";
import { Folder } from "./folder.ts";
import { loadScene } from "./load-scene.ts";
import { lockFolder, type FolderLock } from "./lock.ts";
import { nodePlatform, type Runtime } from "./platform.ts";
import { Progress } from "./progress.ts";
import { runSweep } from "./sweep.ts";
import { UsageError } from "./usage-error.ts";

export interface RunOptions extends BackendChoice {
  out?: string;
  runtime: Runtime;
  set?: string[];
  overwrite?: boolean;
  resume?: boolean;
  quiet?: boolean;
}

export const exitCodes: Record<Status, number> = { finished: 0, failed: 1, diverged: 3, interrupted: 130 };
const saveSeconds = 180;

export async function run(source: string, options: RunOptions): Promise<number> {
  const { out = join("results", parse(source).name) } = options;
  if (options.resume && options.overwrite)
    throw new UsageError("--resume keeps the results and --overwrite removes them. Give one.");
  const [scene, readFile] = await loadScene(source, options.set ?? []);
  const interrupt = new AbortController();
  const runOne = (one: Scene, own: RunOptions & { out: string }) => runScene(one, readFile, own, interrupt);
  return scene.settings.sweep ? runSweep(scene, { ...options, out }, runOne) : runOne(scene, { ...options, out });
}

async function runScene(
  scene: Scene,
  readFile: ReadFile,
  options: RunOptions & { out: string },
  interrupt: AbortController,
): Promise<number> {
  const { out, quiet = false } = options;
  const [folder, lock] = [new Folder(out), await lockFolder(out, scene)];
  let [job, progress, hasWritten] = [] as [Job?, Progress?, boolean?];
  const tell = (message: string) => (progress?.clear(), console.error(message));
  const onWarning = (message: string) => tell(`Warning: ${message}`);
  try {
    const resumed = await startingPoint(folder, lock, options);
    const plan = await (resumed ? planResumed(scene, readFile, resumed) : makePlan(scene, readFile));
    async function onRun({ simulation }: Run, isRebuilt: boolean) {
      progress = quiet ? undefined : new Progress(simulation);
      if (isRebuilt) return;
      // Earlier results go only now, when the run is sure to start.
      hasWritten = true;
      await folder.clear(resumed !== undefined);
      onInterrupt(interrupt);
      const from = resumed
        ? `step ${simulation.step}`
        : "the start, since the run was killed before its first checkpoint";
      if (!quiet)
        tell(
          aligned([
            ...describePlan(simulation.overview),
            ["Running on", simulation.adapter],
            ...(options.resume ? [["Resuming from", from]] : []),
          ]),
        );
      simulation.overview.warnings.forEach(onWarning);
    }
    job = await Job.begin(
      { plan, platform: nodePlatform(options.runtime), choice: options, sink: folder, saveSeconds, onWarning, onRun },
      resumed,
    );
    await job.advance(Infinity, { signal: interrupt.signal, onProgress: () => progress?.update() });

    const summary = await job.conclude();
    const { status, error, steps } = summary;
    const { savedStep } = job.recording;
    const resuming =
      savedStep === undefined || status === "diverged"
        ? ""
        : `\n--resume goes on from the checkpoint at step ${savedStep}.`;
    if (status !== "finished")
      tell(`${error ?? `Interrupted at step ${steps}.`}\nThe results so far are in ${out}${resuming}`);
    else if (!quiet) tell(`Finished ${describeWork(job.run.simulation.overview, summary)}. Results are in ${out}`);
    return exitCodes[status];
  } finally {
    await job?.run.simulation.dispose().catch(() => {});
    await lock.release(hasWritten ?? false);
  }
}

/** The checkpoint to go on from, if any. Throws if the run would replace results that it may not. */
async function startingPoint(
  folder: Folder,
  lock: FolderLock,
  { resume, overwrite }: RunOptions,
): Promise<Opened | undefined> {
  const results = await folder.results();
  if (!resume) {
    if (results.length === 0 || overwrite) return undefined;
    const goOn = results.includes(checkpointFile) || lock.followsKill ? ", go on with --resume," : "";
    throw new UsageError(
      `${folder.path} already holds results. Choose another --out${goOn} or replace them with --overwrite.`,
    );
  }
  const stored = await folder.readCheckpoint();
  if (stored) return openCheckpoint(stored.bytes, stored.name);
  if (lock.followsKill && !results.includes("summary.json")) return undefined;
  throw new UsageError(`--resume: there is no ${checkpointFile} in ${folder.path}. Name the run's folder with --out.`);
}

const watched = new WeakSet<AbortController>();

/** The first interrupt asks for a clean stop. A second ends the process at once. */
export function onInterrupt(controller: AbortController): void {
  if (watched.has(controller)) return;
  watched.add(controller);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => (controller.signal.aborted ? process.exit(exitCodes.interrupted) : controller.abort()));
  }
}
