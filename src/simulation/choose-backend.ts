import { gpuBackend } from "../gpu/backend.ts";
import type { Executor } from "../gpu/executor-types.ts";
import type { Backend } from "../plan/backend.ts";
import type { ReadFile } from "../plan/draft.ts";
import type { Plan } from "../plan/plan.ts";
import { referenceBackend } from "../reference/backend.ts";
import { refusal } from "../scene/scene.ts";
import { adapterMisfit, largestFit, referenceMisfit, type Misfit } from "./fitting.ts";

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
  /** Of the host, in bytes. */
  memory: number;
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
  const doubt = backend !== "cpu" && plan.structures?.doubt && `For single precision, ${plan.structures.doubt}.`;
  const takesReference = doubt && backend === "auto" && adapter === undefined;
  let warning = doubt
    ? `${doubt} ${takesReference ? "Running on the float64 reference." : "Check this run against the float64 reference."}`
    : undefined;
  if (backend !== "cpu" && !takesReference) {
    const executor = await chooseExecutor(plan, platform, adapter).catch((error: Error) => {
      if (!(error instanceof AdapterError) || backend === "gpu" || adapter !== undefined) throw error;
      warning = `${error.message} Running on the float64 reference, which is slow.`;
    });
    if (executor) return { backend: gpuBackend(executor), warning };
  }
  const misfit = referenceMisfit(platform.memory);
  if (misfit(plan)) throw tooLarge(plan, [["the reference", misfit]]);
  return { backend: referenceBackend(), warning };
}

/** The first adapter that has the name and room for the plan. */
export async function chooseExecutor(plan: Plan, platform: Platform, partOfName = ""): Promise<Executor> {
  const [passedOver, tooSmall]: [string[], [string, Misfit][]] = [[], []];
  for await (const executor of platform.adapters()) {
    const [{ name }, misfit] = [executor.facts, adapterMisfit(executor.facts, platform.memory)];
    if (!name.toLowerCase().includes(partOfName.toLowerCase())) passedOver.push(name);
    else if (misfit(plan)) tooSmall.push([name, misfit]);
    else return executor;
    await executor.dispose();
  }
  if (tooSmall.length > 0) throw tooLarge(plan, tooSmall);
  if (passedOver.length === 0) throw new AdapterError(`No WebGPU adapter was found. ${platform.advice}`);
  throw new AdapterError(`No adapter's name contains "${partOfName}". These were found: ${passedOver.join("; ")}.`);
}

function tooLarge(plan: Plan, devices: [name: string, misfit: Misfit][]): Error {
  const reasons = devices.map(([name, misfit]) => `On ${name}, ${misfit(plan)}.`);
  const advice = largestFit(plan, (smaller) =>
    devices.every(([, misfit]) => misfit(smaller)) ? "too large" : undefined,
  );
  const key = plan.scene.settings.domain.cells ? "cells" : "cellSize";
  return refusal(plan.scene, ["domain", key], `the scene is too large. ${reasons.join(" ")} ${advice}`);
}
