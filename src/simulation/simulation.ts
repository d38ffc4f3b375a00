import type { Backend } from "../plan/backend.ts";
import type { ReadFile } from "../plan/draft.ts";
import { overviewOf, type Overview } from "../plan/overview.ts";
import { makePlan, type Plan } from "../plan/plan.ts";
import { stepAt } from "../plan/timing.ts";
import type { Scene } from "../scene/scene.ts";
import { isSteady } from "../scene/schema.ts";
import { chooseBackend, type BackendChoice, type Platform } from "./choose-backend.ts";
import { measure, timeAt } from "./measure.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Convergence } from "./solve.ts";
import { start, type Outset } from "./start.ts";
import { Stepper, type Watch } from "./stepper.ts";

export interface SimulationOptions extends BackendChoice {
  /** Supplies the files that the scene names, in place of the file system or `fetch`. */
  readFile?: ReadFile;
}

export interface AdvanceOptions extends Watch {
  /** Take this many steps. */
  steps?: number;
  /** Or stop at the first step at or after this time. */
  until?: number;
}

export interface Simulation {
  readonly overview: Overview;
  readonly backend: "gpu" | "cpu";
  readonly adapter: string;
  /** Of a steady problem, which is solved by the time that its simulation exists. */
  readonly convergence?: Convergence;
  readonly step: number;
  readonly time: number;
  /** Spent stepping so far. */
  readonly seconds: number;
  /** Takes a number of steps, or runs to a time, or else to the scene's end. Throws a `DivergenceError` if it must. */
  advance(goal?: number | AdvanceOptions): Promise<void>;
  /** By default with the bodies, and without the fields. */
  snapshot(options?: { fields?: boolean; bodies?: boolean }): Promise<Snapshot>;
  /** Frees the device. */
  dispose(): Promise<void>;
}

export async function openSimulation(platform: Platform, scene: Scene, options: SimulationOptions = {}) {
  if (!scene?.settings) throw new TypeError("createSimulation takes the scene that parseScene returns.");
  const plan = await makePlan(scene, options.readFile ?? platform.readFile);
  return (await startRun(plan, platform, options)).simulation;
}

/** A simulation, with what lies behind it. */
export interface Run {
  plan: Plan;
  backend: Backend;
  simulation: Simulation;
}

export async function startRun(plan: Plan, platform: Platform, choice: BackendChoice): Promise<Run> {
  const { backend, warning } = await chooseBackend(plan, platform, choice);
  const outset = await start(plan, backend).catch((error) => backend.dispose().then(() => Promise.reject(error)));
  const overview = overviewOf(plan);
  overview.warnings = [...overview.warnings, ...outset.warnings, ...(warning ? [warning] : [])];
  return { plan, backend, simulation: simulationOn(plan, backend, overview, outset) };
}

function simulationOn(plan: Plan, backend: Backend, overview: Overview, { convergence, seconds }: Outset): Simulation {
  const stepper = new Stepper(plan, backend);
  let failure: unknown;
  let queue: Promise<unknown> = Promise.resolve();

  /** Calls run one after another, so that a snapshot never sees half a batch. */
  function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = queue.then(() => (failure ? Promise.reject(failure) : work()));
    queue = result.catch(() => {});
    return result;
  }

  function lastStepOf({ steps, until }: AdvanceOptions): number {
    if (steps !== undefined && until !== undefined)
      throw new TypeError("Give advance either steps or until, not both.");
    if (steps !== undefined && !(Number.isInteger(steps) && steps >= 0)) {
      throw new RangeError(
        `advance takes a whole number of steps, not ${steps}. To reach a time, write { until: ${steps} }.`,
      );
    }
    if (until !== undefined && !Number.isFinite(until)) throw new RangeError(`until must be a time, not ${until}.`);
    if (isSteady(plan.scene.settings)) return 0;
    return steps !== undefined
      ? stepper.step + steps
      : until !== undefined
        ? stepAt(until, plan.units.time)
        : plan.steps;
  }

  return {
    overview,
    backend: backend.kind,
    adapter: backend.adapter,
    convergence,
    get step() {
      return stepper.step;
    },
    get time() {
      return timeAt(plan, stepper.step);
    },
    get seconds() {
      return seconds + stepper.seconds;
    },
    advance: (goal = {}) =>
      inTurn(() => {
        const options = typeof goal === "number" ? { steps: goal } : goal;
        return stepper.runTo(lastStepOf(options), options).catch((error) => Promise.reject((failure ??= error)));
      }),
    snapshot: (options) => inTurn(() => measure(plan, backend, stepper.step, options)),
    async dispose() {
      failure = new Error("The simulation has been disposed of.");
      await queue;
      await backend.dispose();
    },
  };
}
