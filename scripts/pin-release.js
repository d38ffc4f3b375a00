// For each scene in a folder, keeps the checkpoint that a release writes half way, and what it reports then and at the end.
// Usage: node scripts/pin-release.js RELEASE/dist/lib/node.js test/fixtures/VERSION
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { pathToFileURL } from "node:url";
import { readingsOf } from "../test/support/readings.js";

const [library, folder] = process.argv.slice(2);
const { createSimulation, parseScene } = await import(pathToFileURL(library));
const rounded = (_, value) => (typeof value === "number" ? Number(value.toPrecision(8)) : value);

for (const file of readdirSync(folder).filter((name) => name.endsWith(".yaml"))) {
  const stem = join(folder, parse(file).name);
  const simulation = await createSimulation(parseScene(readFileSync(`${stem}.yaml`)), { backend: "gpu" });
  const report = async () => ({
    step: simulation.step,
    readings: readingsOf(await simulation.snapshot({ fields: true })),
  });
  await simulation.advance(simulation.overview.steps >> 1);
  writeFileSync(`${stem}.turbid`, await simulation.checkpoint());
  const saved = await report();
  await simulation.advance();
  writeFileSync(`${stem}.json`, `${JSON.stringify({ saved, later: await report() }, rounded)}\n`);
  await simulation.dispose();
}
