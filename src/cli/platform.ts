import { readFile } from "node:fs/promises";
import { totalmem } from "node:os";
import { dirname, resolve } from "node:path";
import type { Platform } from "../simulation/choose-backend.ts";
import { chromeAdapters } from "./chrome-executor.ts";
import { dawnAdapters } from "./dawn.ts";

export type Runtime = "node" | "chrome";

const causes: Record<string, string> = {
  ENOENT: "there is no such file.",
  EISDIR: "it is a folder.",
  ENOTDIR: "part of the path is not a folder.",
  EACCES: "permission is denied.",
};

export function readUserFile(path: string): Promise<Uint8Array> {
  return readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw new Error(causes[error.code ?? ""] ?? error.message);
  });
}

export function nodePlatform(runtime: Runtime = "node"): Platform {
  return {
    adapters: runtime === "chrome" ? chromeAdapters : dawnAdapters,
    readFile: (path, scene) => readUserFile(resolve(dirname(scene.file), path)),
    memory: Math.min(totalmem(), process.constrainedMemory() || Infinity),
    advice: "Update the graphics driver or, on Debian and Ubuntu, install libegl1, libgles2 and libgl1-mesa-dri.",
  };
}
