import { soundSpeed } from "../plan/lattice.ts";
import type { Plan } from "../plan/plan.ts";
import { machAdvised } from "../plan/warnings.ts";
import { brief } from "../scene/errors.ts";
import { DivergenceError } from "../simulation/health.ts";
import type { Simulation } from "../simulation/simulation.ts";
import type { Snapshot } from "../simulation/snapshot.ts";
import type { Watch } from "../simulation/stepper.ts";
import { Results, type Sink } from "./results.ts";
import { scheduleFor } from "./schedule.ts";
import { summaryOf, type Status, type Summary } from "./summary.ts";

export interface RunWatch extends Watch {
  onWarning?: (message: string) => void;
}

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

  async function record(rows: boolean, fields: boolean): Promise<Snapshot> {
    const snapshot = await simulation.snapshot({ fields });
    if (rows) await results.addRows(snapshot);
    if (fields) await results.addFrame(snapshot);
    for (const [topic, message] of concerns(plan, snapshot)) {
      if (warnings.has(topic)) continue;
      warnings.set(topic, message);
      watch.onWarning?.(message);
    }
    return snapshot;
  }

  let latest = await record(true, schedule.fields !== undefined);
  let [status, error]: [Status, Error?] = ["finished"];
  try {
    while (simulation.step < plan.steps && !watch.signal?.aborted) {
      const before = simulation.step;
      const [rowsDue, fieldsDue] = [schedule.rows(before), schedule.fields?.(before) ?? Infinity];
      await simulation.advance({ ...watch, steps: Math.min(rowsDue, fieldsDue) - before });
      latest = await record(
        simulation.step === rowsDue || watch.signal?.aborted === true,
        simulation.step === fieldsDue,
      );
    }
    if (simulation.step < plan.steps) status = "interrupted";
  } catch (thrown) {
    [status, error] = [thrown instanceof DivergenceError ? "diverged" : "failed", thrown as Error];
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
