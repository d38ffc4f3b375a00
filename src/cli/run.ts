import { join, parse } from "node:path";
import { Recording } from "../output/recording.ts";
import type { Status } from "../output/summary.ts";
import { aligned, describePlan, describeWork } from "../output/words.ts";
import type { BackendChoice } from "../simulation/choose-backend.ts";
import { startRun } from "../simulation/simulation.ts";
import { openFolder, replaceableResults } from "./folder.ts";
import { loadPlan } from "./load-plan.ts";
import { nodePlatform, type Runtime } from "./platform.ts";
import { Progress } from "./progress.ts";

export interface RunOptions extends BackendChoice {
  out?: string;
  runtime: Runtime;
  set?: string[];
  overwrite?: boolean;
  quiet?: boolean;
}

const exitCodes: Record<Status, number> = { finished: 0, failed: 1, diverged: 3, interrupted: 130 };

export async function run(source: string, options: RunOptions): Promise<number> {
  const { out = join("results", parse(source).name), overwrite = false, quiet = false } = options;
  const plan = await loadPlan(source, options.set ?? []);
  await replaceableResults(out, overwrite);
  const started = await startRun(plan, nodePlatform(options.runtime), options);
  const { simulation } = started;
  const progress = quiet ? undefined : new Progress(simulation);
  const tell = (message: string) => (progress?.clear(), console.error(message));
  const warn = (message: string) => tell(`Warning: ${message}`);

  try {
    // Earlier results go only now, when the run is sure to start.
    const sink = await openFolder(out, overwrite);
    if (!quiet) tell(aligned([...describePlan(simulation.overview), ["Running on", simulation.adapter]]));
    simulation.overview.warnings.forEach(warn);
    const signal = interruption();
    const recording = await Recording.begin(started, sink, warn);
    await recording.advance(plan.steps, { signal, onProgress: () => progress?.update() });
    const summary = await recording.conclude();
    const { status, error, steps } = summary;
    if (status === "finished") {
      if (!quiet) tell(`Finished ${describeWork(simulation.overview, summary)}. Results are in ${out}`);
    } else tell(`${error ?? `Interrupted at step ${steps}.`}\nThe results so far are in ${out}`);
    return exitCodes[status];
  } finally {
    await simulation.dispose();
  }
}

/** The first interrupt asks for a clean stop. A second ends the process at once. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => (controller.signal.aborted ? process.exit(exitCodes.interrupted) : controller.abort()));
  }
  return controller.signal;
}
