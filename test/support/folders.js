import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { expect } from "vitest";

/** Writes files into a workspace, with the folders that they need. */
export function put(here, files) {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(here.path(name)), { recursive: true });
    writeFileSync(here.path(name), contents);
  }
}

/** `sweep.yaml`, and the folders `swept` and `unsaved` that release 0.1.0 wrote from it. */
export const releasedFolders = () => unzipSync(readFileSync("test/fixtures/0.1.0/folders.zip"));

/** Every file under a folder, by its path there. */
export function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "latin1")]));
}

export const refusal = (words) => ({ status: 2, stderr: expect.stringContaining(words) });

export const until = (condition) => expect.poll(condition, { timeout: 60_000, interval: 2 }).toBe(true);
