import { largest } from "../geometry/vector.ts";
import { soundSpeed } from "../plan/lattice.ts";
import type { Plan } from "../plan/plan.ts";
import { courantAdvised, machAdvised } from "../plan/warnings.ts";
import { brief } from "../scene/errors.ts";
import type { Snapshot } from "../simulation/snapshot.ts";
import { backlogConcerns } from "./backlog.ts";

const overlapAdvised = 0.05;
const structureOverlapAdvised = 0.5;
const slipAdvised = 0.1;
/** A sudden start takes the projection solver's iterations a few steps to absorb. */
export const stepsToSettle = 10;
const mostRetirementsTold = 20;

/** What a user should hear of a run under way. Each topic is told once. */
export function* concerns(plan: Plan, snapshot: Snapshot): Generator<[topic: string, message: string]> {
  const { units, fluid, projection, transport, grid } = plan;
  const { maxSpeed, peakOverlap, retired, time } = snapshot;
  const mach = maxSpeed / units.speed / soundSpeed;
  const remedy = `Set time.speed to ${brief(maxSpeed, 2)} or more, and remove any time.step.`;
  if (fluid.solver === "lattice" && mach > machAdvised)
    yield ["mach", `By time ${brief(time)} the Mach number had reached ${brief(mach)}. ${remedy}`];
  if (projection && maxSpeed > courantAdvised * units.speed) {
    yield [
      "courant",
      `By time ${brief(time)} the flow crossed ${brief(maxSpeed / units.speed)} cells in a step. ${remedy}`,
    ];
  }
  const subSteps = Math.min(transport?.scalar?.subSteps ?? Infinity, transport?.polymer?.subSteps ?? Infinity);
  if (Math.sqrt(grid.dimensions) * maxSpeed > subSteps * units.speed)
    yield [
      "transport",
      `By time ${brief(time)} the flow was too fast for the fields that it carries, which may overshoot. ${remedy}`,
    ];
  if (projection && snapshot.residuals && snapshot.step >= stepsToSettle) {
    const { maxDivergence, maxSlip } = snapshot.residuals;
    const more = `Set fluid.iterations above ${projection.iterations}, or shorten the step.`;
    if (maxDivergence > projection.tolerance) {
      yield [
        "divergence",
        `At time ${brief(time)} the divergence was ${brief(maxDivergence)}, above fluid.tolerance. ${more}`,
      ];
    }
    if (maxSlip > slipAdvised)
      yield [
        "slip",
        `At time ${brief(time)} the fluid slipped over a body at ${brief(maxSlip)} of the expected speed. ${more}`,
      ];
  }
  if (peakOverlap > overlapAdvised) {
    yield [
      "overlap",
      `By time ${brief(time)} bodies had overlapped by ${brief(100 * peakOverlap)}% of a diameter. ${remedy}`,
    ];
  }
  const pressed = largest(snapshot.structures?.map((run) => run.peakOverlap) ?? []);
  if (pressed > structureOverlapAdvised) {
    yield [
      "structures",
      `By time ${brief(time)} a rod or solid had overlapped by ${brief(100 * pressed)}% of its thickness. Shorten time.step, or raise time.speed.`,
    ];
  }
  if (snapshot.impacts?.lost) {
    yield [
      "impacts",
      `Before time ${brief(time)} more impacts came between two rows than the log holds, and some are missing. Shorten output.every.`,
    ];
  }
  yield* backlogConcerns(plan, snapshot);
  for (const { id, time } of retired.toSorted((a, b) => a.time - b.time).slice(0, mostRetirementsTold)) {
    yield [`body ${id}`, `Body ${id} left through an outflow at time ${brief(time, 5)}, and is retired.`];
  }
  if (retired.length > mostRetirementsTold)
    yield ["retired", 'More bodies have left. "retired" in summary.json lists them all.'];
}
