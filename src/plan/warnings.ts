import { brief } from "../scene/errors.ts";
import { soundSpeed } from "./lattice.ts";
import type { Plan } from "./plan.ts";

export const machAdvised = 0.25;
const viscosityAdvised = 1.001;
export const cellReynoldsAdvised = 25;

export function* latticeWarnings({ speed, fluid, units }: Plan): Generator<string> {
  if (speed / soundSpeed > machAdvised) {
    yield `The Mach number is ${brief(speed / soundSpeed)}: expect errors of compressibility. Shorten or remove time.step.`;
  }
  if (fluid.viscosity > viscosityAdvised) {
    yield `The lattice viscosity is ${brief(fluid.viscosity)}: unsteady flow will be inaccurate. Shorten or remove time.step.`;
  }
  const cellReynolds = speed / fluid.viscosity;
  if (cellReynolds > cellReynoldsAdvised) {
    const advised = brief((units.length * cellReynoldsAdvised) / cellReynolds, 2);
    yield `The Reynolds number of one cell is ${brief(cellReynolds)}: the run may diverge. Use cells of ${advised} or smaller.`;
  }
}
