#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { description, version } from "../../package.json";
import { SceneError } from "../scene/errors.ts";
import { DivergenceError } from "../simulation/health.ts";
import { check } from "./check.ts";
import { examples } from "./examples.ts";
import { run } from "./run.ts";
import { UsageError } from "./usage-error.ts";
import { validate } from "./validate.ts";

const program = new Command("turbid").description(description).version(version).exitOverride();

function command<Arguments extends unknown[]>(
  usage: string,
  purpose: string,
  action: (...all: Arguments) => Promise<number>,
) {
  return program
    .command(usage)
    .description(purpose)
    .action(async (...all) => void (process.exitCode = await action(...(all as Arguments))));
}

const withOverrides = (on: Command) =>
  on.option("--set <path=value>", "change a key of the scene; repeatable", (next, all: string[] = []) => [
    ...all,
    next,
  ]);

const withDevice = (on: Command) =>
  on
    .addOption(
      new Option("--backend <kind>", "WebGPU, or the float64 reference")
        .choices(["auto", "gpu", "cpu"])
        .default("auto"),
    )
    .addOption(new Option("--runtime <host>", "where the kernels run").choices(["node", "chrome"]).default("node"))
    .option("--adapter <name>", "use the adapter whose name contains this");

withDevice(withOverrides(command("run <scene>", "run a scene file, or an example by name", run)))
  .option("--out <folder>", "where the results go (default: results/SCENE)")
  .option("--overwrite", "replace results already in the folder")
  .option("--quiet", "print only warnings and errors");

withOverrides(command("check <scene>", "show what a scene comes to, without running it", check)).option(
  "--json",
  "print JSON",
);

command("examples [name]", "list the examples, or print one to start from", examples);

withDevice(command("validate [cases...]", "run published cases and compare", validate))
  .option("--full", "add the slow cases")
  .option("--json", "print JSON");

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    console.error(error instanceof Error ? error.message : error);
    const isBadInput = error instanceof SceneError || error instanceof UsageError;
    process.exitCode = isBadInput ? 2 : error instanceof DivergenceError ? 3 : 1;
  }
}
