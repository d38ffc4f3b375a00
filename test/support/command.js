import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import Papa from "papaparse";
import { onTestFinished } from "vitest";
import { bin } from "../../package.json";

/** A folder holding `files`, in which the built command runs. It is removed when the test ends. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "turbid-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = (name) => join(folder, name);
  const text = (name) => readFileSync(path(name), "utf8");
  for (const [name, contents] of Object.entries(files)) {
    writeFileSync(path(name), typeof contents === "string" ? contents : JSON.stringify(contents, null, 2));
  }

  function launch(words, detached) {
    const child = spawn(process.execPath, [resolve(bin.turbid), ...words], { cwd: folder, detached });
    onTestFinished(() => void child.kill("SIGKILL"));
    const printed = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) child[stream].on("data", (data) => (printed[stream] += data));
    return { child, done: new Promise((settle) => child.on("close", (status) => settle({ status, ...printed }))) };
  }

  return {
    path,
    text,
    start: (...words) => launch(words, false),
    /** In a process group of its own, whose number is the child's. */
    startInGroup: (...words) => launch(words, true),
    turbid: (...words) => launch(words, false).done,
    json: (name) => JSON.parse(text(name)),
    rows: (name) => Papa.parse(text(name).trim(), { header: true, dynamicTyping: true }).data,
  };
}

/** What VTK reads from the last frame of a .pvd collection. */
export const readVtk = (path) =>
  JSON.parse(execFileSync("/usr/bin/python3", ["test/support/read-vtk.py", path], { maxBuffer: 1e8 }));
