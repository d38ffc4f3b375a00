import { aligned, duration } from "../output/words.ts";
import { brief, suggest } from "../scene/errors.ts";
import type { BackendChoice } from "../simulation/choose-backend.ts";
import { runCase, type Verdict } from "../validation/case.ts";
import { cases } from "../validation/index.ts";
import { nodePlatform, type Runtime } from "./platform.ts";
import { UsageError } from "./usage-error.ts";

interface ValidateOptions extends BackendChoice {
  runtime: Runtime;
  set?: string[];
  full?: boolean;
  json?: boolean;
}

export async function validate(names: string[], options: ValidateOptions): Promise<number> {
  const known = cases.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new UsageError(`There is no case "${unknown}". ${suggest(unknown, known)}`);

  const verdicts: Verdict[] = [];
  for (const chosen of cases.filter(({ name, isSlow }) =>
    names.length > 0 ? names.includes(name) : options.full || !isSlow,
  )) {
    const started = performance.now();
    const outcome = await runCase(chosen, nodePlatform(options.runtime), options);
    const passed = outcome.verdicts.filter(({ pass }) => pass).length;
    const took = duration((performance.now() - started) / 1000);
    console.error(`${chosen.name}: ${passed} of ${outcome.verdicts.length} pass, in ${took} on ${outcome.adapter}`);
    verdicts.push(...outcome.verdicts);
  }
  console.log(options.json ? JSON.stringify(verdicts, null, 2) : tabulate(verdicts));
  return verdicts.every(({ pass }) => pass) ? 0 : 1;
}

function tabulate(verdicts: Verdict[]): string {
  const rows = verdicts.map((verdict) => [
    verdict.case,
    verdict.quantity,
    brief(verdict.measured, 5),
    brief(verdict.reference, 5),
    brief(verdict.tolerance),
    verdict.pass ? "pass" : "FAIL",
    verdict.backend,
    verdict.source,
  ]);
  return aligned([["Case", "Quantity", "Measured", "Reference", "Tolerance", "Result", "Backend", "Source"], ...rows]);
}
