import type { Backend } from "../plan/backend.ts";
import { makePlan } from "../plan/plan.ts";
import { parseScene } from "../scene/scene.ts";
import type { SceneInput } from "../scene/schema.ts";
import type { BackendChoice, Platform } from "../simulation/choose-backend.ts";
import { startRun } from "../simulation/simulation.ts";
import type { Snapshot } from "../simulation/snapshot.ts";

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
  pass: boolean;
}

/** Runs scenes as a user would. */
export interface Lab {
  /** Whether to add the slow parts. */
  full: boolean;
  /** The state at the scene's end, with its fields if it has a fluid. */
  final(scene: SceneInput): Promise<Required<Snapshot>>;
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
  run(lab: Lab): AsyncIterable<Finding>;
}

/** A reference value with a relative tolerance. */
export const within = (share: number, reference: number) => ({ reference, tolerance: Math.abs(share * reference) });

export async function runCase(
  chosen: Case,
  platform: Platform,
  options: BackendChoice & { full?: boolean; set?: string[] },
) {
  let adapter = "";
  async function open(input: SceneInput) {
    const set = options.set?.filter((change) => input.fluid || !change.startsWith("fluid."));
    const plan = await makePlan(parseScene(input, { file: chosen.name, set }), platform.readFile);
    const run = await startRun(plan, platform, options);
    adapter = run.simulation.adapter;
    return run;
  }

  const lab: Lab = {
    full: options.full ?? false,
    async final(scene) {
      const { simulation } = await open(scene);
      try {
        await simulation.advance();
        return (await simulation.snapshot({ fields: true })) as Required<Snapshot>;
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
        while (simulation.step < steps && !isEnough?.(states[states.length - 1])) {
          await simulation.advance(Math.min(stride, steps - simulation.step));
          states.push(await simulation.snapshot());
          await inspect?.(backend);
        }
        return states;
      } finally {
        await simulation.dispose();
      }
    },
  };

  const verdicts: Verdict[] = [];
  for await (const { quantity, measured, reference, tolerance, source } of chosen.run(lab)) {
    const pass = Math.abs(measured - reference) <= tolerance;
    verdicts.push({ case: chosen.name, quantity, measured, reference, tolerance, source, pass });
  }
  return { verdicts, adapter };
}
