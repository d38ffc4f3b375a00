import { soundSpeed } from "../plan/lattice.ts";
import type { Plan } from "../plan/plan.ts";
import { machAdvised } from "../plan/warnings.ts";
import { brief } from "../scene/errors.ts";
import type { Snapshot } from "../simulation/snapshot.ts";

const overlapAdvised = 0.05;
const mostRetirementsTold = 20;

/** What a user should hear of a run under way. Each topic is told once. */
export function* concerns({ units, grid }: Plan, snapshot: Snapshot): Generator<[topic: string, message: string]> {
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
