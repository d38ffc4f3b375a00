import { largest } from "../geometry/vector.ts";
import { stepsToSettle } from "../output/concerns.ts";
import type { Backend } from "../plan/backend.ts";
import { makePlan } from "../plan/plan.ts";
import { when } from "../plan/stages.ts";
import { parseScene } from "../scene/scene.ts";
import type { SceneInput } from "../scene/schema.ts";
import type { BackendChoice, Platform } from "../simulation/choose-backend.ts";
import { startRun } from "../simulation/simulation.ts";
import type { Snapshot } from "../simulation/snapshot.ts";
import type { Convergence } from "../simulation/solve.ts";

export interface Finding {
  quantity: string;
  measured: number;
  /** From an exact solution or a publication, never from our own output. */
  reference: number;
  /** Absolute. */
  tolerance: number;
  source: string;
}

export interface Verdict extends Finding {
  case: string;
  backend: "gpu" | "cpu";
  pass: boolean;
}

/** Runs scenes as a user would. */
export interface Lab {
  /** Whether to add the slow parts. */
  full: boolean;
  /** The state at the scene's end, with its fields if it has a fluid. */
  final(
    scene: SceneInput,
    files?: Record<string, string>,
  ): Promise<Required<Snapshot> & { convergence: Convergence; seconds: number }>;
  /** The one that every scene is run on. */
  readonly solver: "lattice" | "projection";
  /** About `count` evenly spaced states, from the time `from` to the end or until `isEnough`. */
  history(
    scene: SceneInput,
    count: number,
    options?: {
      from?: number;
      isEnough?: (latest: Snapshot) => boolean;
      inspect?: (backend: Backend) => Promise<void>;
    },
  ): Promise<Snapshot[]>;
}

export interface Case {
  name: string;
  isSlow?: boolean;
  /** Whether it runs again on the projection solver. */
  isForBothSolvers?: boolean;
  /** Whether it runs again on the float64 reference, unless a backend is asked for. */
  isForBothBackends?: boolean;
  run(lab: Lab): AsyncIterable<Finding>;
}

/** A reference value with a relative tolerance. */
export const within = (share: number, reference: number) => ({ reference, tolerance: Math.abs(share * reference) });

/** A trend, as 1 if it is seen. */
export const holds = (isSeen: boolean) => ({ measured: Number(isSeen), reference: 1, tolerance: 0 });

export async function runCase(
  chosen: Case,
  platform: Platform,
  options: BackendChoice & { full?: boolean; set?: string[] },
) {
  const asked = options.set
    ?.map((change) => /^\s*fluid\.solver\s*=\W*(lattice|projection)/.exec(change)?.[1])
    .findLast(Boolean);
  const both = chosen.isForBothSolvers && !options.set?.some((change) => change.includes("fluid.storage"));
  const backends = [
    options.backend,
    ...when(chosen.isForBothBackends && (options.backend ?? "auto") === "auto", "cpu"),
  ];
  const [verdicts, adapters] = [[] as Verdict[], new Set<string>()];
  for (const solver of (asked ? [asked] : ["lattice", ...when(both, "projection")]) as Lab["solver"][]) {
    for (const [i, backend] of backends.entries()) {
      const outcome = await runOn(
        solver,
        chosen,
        platform,
        i === 0 ? options : { ...options, backend, adapter: undefined },
      );
      verdicts.push(...outcome.verdicts);
      adapters.add(outcome.adapter);
    }
  }
  return { verdicts, adapter: [...adapters].join(" and the ") };
}

async function runOn(solver: Lab["solver"], chosen: Case, platform: Platform, options: Parameters<typeof runCase>[2]) {
  const divergences: number[] = [];
  let allowed = 0;
  let [adapter, backend] = ["", "gpu" as Verdict["backend"]];
  async function open(input: SceneInput, files: Record<string, string> = {}) {
    const set = [`fluid.solver=${solver}`, ...(options.set ?? [])].filter(
      (change) => input.fluid || !change.startsWith("fluid."),
    );
    const plan = await makePlan(parseScene(input, { file: chosen.name, set }), async (path) =>
      new TextEncoder().encode(files[path]),
    );
    const run = await startRun(plan, platform, options);
    ({ adapter, backend } = run.simulation);
    allowed = plan.projection?.tolerance ?? 0;
    return run;
  }

  const lab: Lab = {
    full: options.full ?? false,
    solver,
    async final(scene, files) {
      const { simulation } = await open(scene, files);
      try {
        await simulation.advance();
        const state = (await simulation.snapshot({ fields: true })) as Required<Snapshot>;
        if (state.residuals) divergences.push(state.residuals.maxDivergence);
        return { ...state, convergence: simulation.convergence as Convergence, seconds: simulation.seconds };
      } finally {
        await simulation.dispose();
      }
    },
    async history(scene, count, { from = 0, isEnough, inspect } = {}) {
      const { simulation, backend } = await open(scene);
      try {
        await simulation.advance({ until: from });
        const { steps } = simulation.overview;
        const stride = Math.max(1, Math.round((steps - simulation.step) / count));
        const states = [await simulation.snapshot()];
        const impactsFrom = () => states[states.length - 1].impacts?.count;
        while (simulation.step < steps && !isEnough?.(states[states.length - 1])) {
          await simulation.advance(Math.min(stride, steps - simulation.step));
          states.push(await simulation.snapshot({ impactsFrom: impactsFrom() }));
          await inspect?.(backend);
        }
        divergences.push(
          ...states.flatMap(({ residuals, step }) =>
            residuals && step >= stepsToSettle ? [residuals.maxDivergence] : [],
          ),
        );
        return states;
      } finally {
        await simulation.dispose();
      }
    },
  };

  const findings: Omit<Verdict, "case" | "pass">[] = [];
  for await (const finding of chosen.run(lab)) findings.push({ ...finding, backend });
  if (divergences.length > 0) {
    findings.push({
      quantity: "largest divergence",
      measured: largest(divergences),
      reference: 0,
      tolerance: allowed,
      source: "fluid.tolerance",
      backend,
    });
  }
  const verdicts = findings.map(({ quantity, measured, reference, tolerance, source, backend }): Verdict => ({
    case: chosen.name,
    quantity: solver === "projection" ? `projection, ${quantity}` : quantity,
    ...{ measured, reference, tolerance, source },
    pass: Math.abs(measured - reference) <= tolerance,
    backend,
  }));
  return { verdicts, adapter };
}
