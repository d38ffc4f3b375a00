// `turbid run` on a scene with a sweep: a folder for each run, and a table of them all.
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { groupedBy } from "../geometry/grouping.ts";
import type { Summary } from "../output/summary.ts";
import { asText } from "../output/table.ts";
import { SceneError } from "../scene/errors.ts";
import type { Scene } from "../scene/scene.ts";
import { runsOf, runsSideBySide, type SweptRun } from "../scene/sweep.ts";
import { Folder } from "./folder.ts";
import { exitCodes, type RunOptions } from "./run.ts";

/** Runs one scene into a folder, and resolves to the exit status. */
type RunOne = (scene: Scene, options: RunOptions & { out: string }) => Promise<number>;

const sharedTables = ["series.csv", "rods.csv", "solids.csv", "impacts.csv"];

const textIn = (folder: string, file: string) => readFile(join(folder, file), "utf8").catch(() => undefined);
const summaryIn = async (folder: string) =>
  JSON.parse((await textIn(folder, "summary.json")) ?? "{}") as Partial<Summary>;

export async function runSweep(scene: Scene, options: RunOptions & { out: string }, runOne: RunOne): Promise<number> {
  const { out, quiet } = options;
  const runs = runsOf(scene).map((run, i, all) => ({
    ...run,
    name: `run-${String(i).padStart(String(all.length - 1).length, "0")}`,
  }));
  const isTogether = runsSideBySide(scene.settings) && runs.length > 1;
  const stale = (await readdir(out).catch(() => [])).filter(
    (name) => /^run-\d+$/.test(name) && !runs.some((run) => run.name === name),
  );

  const status = await (isTogether ? runOne(scene, options) : runInTurn(runs, options, runOne));
  if (isTogether)
    await shareOut(
      out,
      runs.map(({ name }) => name),
    );
  for (const name of options.overwrite ? stale : []) await new Folder(join(out, name)).clear(false);

  await new Folder(out).write("sweep.csv", [await tableOf(out, runs)]);
  if (!quiet) console.error(`The table of all ${runs.length} runs is ${join(out, "sweep.csv")}`);
  return status;
}

/** One that fails does not stop the rest. */
async function runInTurn(
  runs: (SweptRun & { name: string })[],
  options: RunOptions & { out: string },
  runOne: RunOne,
): Promise<number> {
  let worst = 0;
  for (const { scene, values, name } of runs) {
    const out = join(options.out, name);
    if (options.resume && (await summaryIn(out)).status === "finished") continue;
    const changes = Object.entries(values).map(([path, value]) => `${path}=${JSON.stringify(value)}`);
    if (!options.quiet) console.error(`${name}: ${changes.join(", ")}`);
    const resume = options.resume && (await new Folder(out).results()).length > 0;
    const status = await runOne(scene, { ...options, out, resume }).catch((error: Error) => {
      if (!(error instanceof SceneError)) throw error;
      console.error(`${name}: ${error.message}`);
      return 2;
    });
    if (status === exitCodes.interrupted) return status;
    worst = Math.max(worst, status);
  }
  return worst;
}

/** The rows of a table, each without its line's end. A quoted name may hold one. */
const rowsOf = (text = ""): string[] => text.match(/(?:"[^"]*"|[^"\n])+/g) ?? [];

/** Gives each run its own rows of the tables that they all wrote together. */
async function shareOut(out: string, names: string[]): Promise<void> {
  const folders = names.map((name) => new Folder(join(out, name)));
  for (const folder of folders) await folder.clear(false);
  const withoutRun = (row: string) => `${row.slice(0, row.lastIndexOf(","))}\n`;
  for (const file of sharedTables) {
    const rows = rowsOf(await textIn(out, file));
    const byRun = groupedBy(rows.slice(1), (row) => Number(row.slice(row.lastIndexOf(",") + 1)));
    for (const [run, folder] of rows.length > 0 ? folders.entries() : [])
      await folder.write(file, [[rows[0], ...(byRun.get(run) ?? [])].map(withoutRun).join("")]);
  }
  const summary = (await textIn(out, "summary.json")) ?? "";
  for (const folder of folders) await folder.write("summary.json", [summary]);
}

/** Each run's values, how it ended, and the last row of its series. */
async function tableOf(out: string, runs: (SweptRun & { name: string })[]): Promise<string> {
  const rows: Map<string, string>[] = [];
  for (const [i, { name, values }] of runs.entries()) {
    const series = rowsOf(await textIn(join(out, name), "series.csv")).map((row) => row.split(","));
    const show = (value: unknown) =>
      typeof value === "number" ? String(value) : asText(typeof value === "string" ? value : JSON.stringify(value));
    rows.push(
      new Map([
        ["run", String(i)],
        ["folder", name],
        ...Object.entries(values).map(([path, value]): [string, string] => [asText(path), show(value)]),
        ["status", (await summaryIn(join(out, name))).status ?? "not run"],
        ...(series.length > 1
          ? series[0].map((column, at): [string, string] => [column, series[series.length - 1][at]])
          : []),
      ]),
    );
  }
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  return [columns, ...rows.map((row) => columns.map((column) => row.get(column) ?? ""))]
    .map((cells) => `${cells.join(",")}\n`)
    .join("");
}
