import { aligned, describePlan } from "../output/words.ts";
import { overviewOf } from "../plan/overview.ts";
import { makePlan } from "../plan/plan.ts";
import { loadScene } from "./load-scene.ts";

export async function check(source: string, { set = [], json }: { set?: string[]; json?: boolean }): Promise<number> {
  const overview = overviewOf(await makePlan(...(await loadScene(source, set))));
  console.log(json ? JSON.stringify(overview, null, 2) : aligned(describePlan(overview)));
  for (const warning of overview.warnings) console.error(`Warning: ${warning}`);
  return 0;
}
