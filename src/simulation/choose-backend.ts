import { gpuBackend } from "../gpu/backend.ts";
import type { Executor } from "../gpu/executor-types.ts";
import { misfit, programFor } from "../gpu/program.ts";
import type { Backend } from "../plan/backend.ts";
import type { ReadFile } from "../plan/draft.ts";
import type { Plan } from "../plan/plan.ts";
import { referenceBackend } from "../reference/backend.ts";

export interface BackendChoice {
  /** `auto`, the default, takes a hardware adapter, else a software one, else the float64 reference. */
  backend?: "auto" | "gpu" | "cpu";
  /** Part of the name of the adapter to use. */
  adapter?: string;
}

/** What the solver needs from Node or from a browser. */
export interface Platform {
  /** Hardware first, then the fastest. */
  adapters(): AsyncIterable<Executor>;
  readFile: ReadFile;
  /** What to do when there is no adapter. */
  advice: string;
}

/** No WebGPU adapter can run the scene. */
export class AdapterError extends Error {
  override name = "AdapterError";
}

export async function chooseBackend(
  plan: Plan,
  platform: Platform,
  { backend = "auto", adapter }: BackendChoice,
): Promise<{ backend: Backend; warning?: string }> {
  if (!["auto", "gpu", "cpu"].includes(backend))
    throw new TypeError(`backend must be auto, gpu or cpu, not ${backend}.`);
  if (backend === "cpu") return { backend: referenceBackend(plan) };

  const refusals: string[] = [];
  for await (const executor of platform.adapters()) {
    const { name } = executor.facts;
    const isWanted = name.toLowerCase().includes(adapter?.toLowerCase() ?? "");
    const reason = isWanted ? misfit(programFor(plan, executor.facts), executor.facts) : `its name lacks "${adapter}"`;
    try {
      if (!reason) return { backend: await gpuBackend(plan, executor) };
    } catch (error) {
      await executor.dispose();
      throw error;
    }
    refusals.push(`${name}: ${reason}.`);
    await executor.dispose();
  }

  const cause =
    refusals.length > 0
      ? `No WebGPU adapter suits. ${refusals.join(" ")}`
      : `No WebGPU adapter was found. ${platform.advice}`;
  if (backend === "gpu" || adapter !== undefined) throw new AdapterError(cause);
  return { backend: referenceBackend(plan), warning: `${cause} Running on the float64 reference, which is slow.` };
}
