import { soundSpeed } from "../plan/lattice.ts";
import type { Plan } from "../plan/plan.ts";
import { machAdvised } from "../plan/warnings.ts";
import { brief, byteSize } from "../scene/errors.ts";
import { DivergenceError } from "../simulation/health.ts";
import type { Simulation } from "../simulation/simulation.ts";
import type { Snapshot } from "../simulation/snapshot.ts";
import type { Watch } from "../simulation/stepper.ts";
import { Results, type Due, type Sink } from "./results.ts";
import { scheduleFor } from "./schedule.ts";
import { summaryOf, type Status, type Summary } from "./summary.ts";

export interface RunWatch extends Watch {
  onWarning?: (message: string) => void;
}

const resultBytesAdvised = 5e9;
const overlapAdvised = 0.05;
const mostRetirementsTold = 20;

/** Runs a simulation to its end, writing results as it goes. However it ends, it leaves a summary that says how. */
export async function recordRun(
  plan: Plan,
  simulation: Simulation,
  sink: Sink,
  watch: RunWatch = {},
): Promise<Summary> {
  const [results, schedule] = [new Results(plan, sink), scheduleFor(plan)];
  const warnings = new Map<string, string>();
  let writing = Promise.resolve();

  function warn(topic: string, message: string) {
    if (!warnings.has(topic)) watch.onWarning?.(message);
    warnings.set(topic, warnings.get(topic) ?? message);
  }

  /** Returns once the state is copied. It is written while the next steps run. */
  async function record(due: Due): Promise<Snapshot> {
    const snapshot = await simulation.snapshot({ fields: due.frame, bodies: due.frame || due.bodies });
    await writing;
    writing = results.add(snapshot, due);
    // A failure to write surfaces when it is next awaited.
    writing.catch(() => {});
    for (const concern of concerns(plan, snapshot)) warn(...concern);
    return snapshot;
  }

  if (schedule.bytes > resultBytesAdvised) {
    warn(
      "size",
      `The results will take about ${byteSize(schedule.bytes)}. Lengthen output.bodiesEvery or output.fieldsEvery for less.`,
    );
  }
  let latest = await record({ series: true, bodies: true, frame: schedule.startsWithFrame });
  let [status, error]: [Status, Error?] = ["finished"];
  try {
    while (simulation.step < plan.steps && !watch.signal?.aborted) {
      const before = simulation.step;
      const [series, bodies, frame] = [schedule.series(before), schedule.bodies(before), schedule.frames(before)];
      await simulation.advance({ ...watch, steps: Math.min(series, bodies, frame) - before });
      const isDue = (step: number) => simulation.step === step || watch.signal?.aborted === true;
      latest = await record({ series: isDue(series), bodies: isDue(bodies), frame: simulation.step === frame });
    }
    if (simulation.step < plan.steps) status = "interrupted";
    await writing;
  } catch (thrown) {
    [status, error] = [thrown instanceof DivergenceError ? "diverged" : "failed", thrown as Error];
    await writing.catch(() => {});
  }
  const summary = summaryOf(simulation, status, latest, [...warnings.values()], error);
  await sink.write("summary.json", [`${JSON.stringify(summary, null, 2)}\n`]);
  return summary;
}

function* concerns({ units, grid }: Plan, snapshot: Snapshot): Generator<[topic: string, message: string]> {
  const { maxSpeed, peakOverlap, retired, time } = snapshot;
  const mach = maxSpeed / units.speed / soundSpeed;
  const remedy = `Set time.speed to ${brief(maxSpeed, 2)} or more, and remove any time.step.`;
  if (grid.cellCount > 0 && mach > machAdvised)
    yield ["mach", `By time ${brief(time)} the Mach number had reached ${brief(mach)}. ${remedy}`];
  if (peakOverlap > overlapAdvised) {
    yield [
      "overlap",
      `By time ${brief(time)} bodies had overlapped by ${brief(100 * peakOverlap)}% of a diameter. ${remedy}`,
    ];
  }
  for (const { id, time } of retired.toSorted((a, b) => a.time - b.time).slice(0, mostRetirementsTold)) {
    yield [`body ${id}`, `Body ${id} left through an outflow at time ${brief(time, 5)}, and is retired.`];
  }
  if (retired.length > mostRetirementsTold)
    yield ["retired", 'More bodies have left. "retired" in summary.json lists them all.'];
}
