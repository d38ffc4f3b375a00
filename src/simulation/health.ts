import type { Vec3 } from "../geometry/vector.ts";
import type { Backend } from "../plan/backend.ts";
import { cellAt, centreOf } from "../plan/grid.ts";
import type { Plan } from "../plan/plan.ts";
import { faults, faultWord, none, type Fault, type Numbers } from "../plan/state.ts";
import { cellReynoldsResolved } from "../plan/turbulence.ts";
import { toScenePoint } from "../plan/units.ts";
import { placeOf } from "../reference/contact/separation.ts";
import { brief } from "../scene/errors.ts";

/** The solution blew up. The message says where, and what to try. */
export class DivergenceError extends Error {
  override name = "DivergenceError";

  constructor(
    message: string,
    readonly step: number,
    readonly position: Vec3,
  ) {
    super(message);
  }
}

/** Throws for the earliest fault that the kernels have flagged. */
export async function checkHealth(plan: Plan, backend: Backend, status: Numbers): Promise<void> {
  const [fault] = faults.toSorted((a, b) => status[faultWord(a)] - status[faultWord(b)]);
  if (status[faultWord(fault)] === none) return;
  const [step, place] = [status[faultWord(fault)] + 1, status[faultWord(fault) + 1]];
  const when = `step ${step} (time ${brief(step * plan.units.time, 5)})`;
  if (fault === "fullList") {
    const room = plan.contact.lists[place].neighbourRoom;
    const cause = `body ${place} has more neighbours than the ${room} that its list holds, and no contact may be dropped.`;
    throw new Error(`Stopped at ${when}: ${cause} Set contact.neighbours to ${2 * room + 2} or more.`);
  }

  const isInFluid = fault === "fluidSpeed";
  const [motion] = isInFluid ? [] : await backend.read("motions", [[place, 1]]);
  const position = toScenePoint(
    plan.units,
    isInFluid ? centreOf(plan.grid, cellAt(plan.grid, place)) : placeOf(motion),
  );
  const coordinates = position.slice(0, plan.grid.dimensions).map((part) => brief(part, 4));
  const where = isInFluid ? `at (${coordinates.join(", ")})` : `at body ${place}`;
  throw new DivergenceError(
    `The run diverged at ${when}, ${where}: ${symptoms[fault]}. ${remedy(plan)}`,
    step,
    position,
  );
}

const symptoms: Record<Exclude<Fault, "fullList">, string> = {
  fluidSpeed: "the fluid outran the grid",
  bodySpeed: "the body moved too far in one step",
  markerForce: "the force on its surface overflowed",
};

function remedy({ scene, speed, fluid, units }: Plan): string {
  const cellReynolds = speed / fluid.viscosity;
  const remedies = [
    scene.settings.time.step === undefined
      ? `If the motion really is that fast, set time.speed well above the ${brief(speed * units.speed)} expected.`
      : `Shorten time.step from ${brief(units.time)}, or remove it to have it chosen.`,
  ];
  if (fluid.viscosity > 0 && !fluid.isTurbulent && cellReynolds > cellReynoldsResolved.lattice / 2) {
    remedies.unshift(
      `Use smaller cells, a more viscous fluid or fluid.turbulence: "les": the Reynolds number of one cell is ${brief(cellReynolds)}.`,
    );
  }
  return remedies.join(" ");
}
