import { availableParallelism } from "node:os";
import { defineConfig } from "vite";
import { toBuiltSource } from "./test/support/built-source.js";
import { LongestFirst } from "./test/support/longest-first.js";

/** `--mode package` builds the command and the library's two entries. Otherwise this builds the page. */
export default defineConfig(({ mode }) => ({
  base: "./",
  logLevel: mode === "development" ? "info" : "warn",
  build:
    mode === "package"
      ? {
          ssr: true,
          outDir: "dist/lib",
          target: "node20",
          rolldownOptions: {
            input: { turbid: "src/cli/main.ts", node: "src/cli/library.ts", browser: "src/app/library.ts" },
          },
        }
      : { outDir: "dist/page", chunkSizeWarningLimit: 1500 },
  worker: { format: "es" },
  ssr: { noExternal: ["wgsl-preprocessor"] },
  test: {
    include: ["test/**/*.test.js"],
    globalSetup: "test/support/built-source.js",
    alias: [toBuiltSource],
    sequence: { sequencer: LongestFirst },
    pool: "forks",
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
}));
