import { createReadStream } from "node:fs";
import { appendFile, mkdir, open, readdir, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { checkpointFile, collections, resultPaths, type Sink } from "../output/results.ts";
import { CheckpointError, type Write } from "../simulation/checkpoint/blocks.ts";
import { causeOf } from "./platform.ts";

const listing = (folder: string) => readdir(folder).catch((): string[] => []);
const unfinished = ".part";

/** A folder of results. */
export class Folder implements Sink {
  /** Written since the last checkpoint. */
  private readonly unsynced = new Set<string>();

  constructor(readonly path: string) {}

  /** Our own files, whole or half written. The checkpoint is first, so that it never outlasts the results that it counts on. */
  async results(): Promise<string[]> {
    const paths = await listing(this.path);
    for (const frames of collections) {
      for (const name of await listing(join(this.path, frames))) paths.push(`${frames}/${name}`);
    }
    const ours = paths.filter((path) =>
      resultPaths.test(path.endsWith(unfinished) ? path.slice(0, -unfinished.length) : path),
    );
    return ours.sort((a, b) => Number(b === checkpointFile) - Number(a === checkpointFile));
  }

  /** A run that goes on keeps all but what says how the last one ended. */
  async clear(goesOn: boolean): Promise<void> {
    for (const path of await this.results()) {
      if (!goesOn || path.endsWith(unfinished) || path === "summary.json") await rm(join(this.path, path));
    }
  }

  write(file: string, pieces: (string | Uint8Array)[]): Promise<void> {
    return this.replace(file, async (write) => {
      for (const piece of pieces) await write(piece);
    });
  }

  async append(file: string, text: string): Promise<void> {
    await appendFile(join(this.path, file), text).catch((error) => Promise.reject(this.failure(file, error)));
    this.unsynced.add(file);
  }

  async truncate(file: string, size: number): Promise<number> {
    const handle = await open(join(this.path, file), "r+").catch(() => undefined);
    if (!handle) return 0;
    try {
      const end = Math.min(size, (await handle.stat()).size);
      const tail = Buffer.alloc(Math.min(end, 2 ** 16));
      await handle.read(tail, 0, tail.length, end - tail.length);
      const kept = end - tail.length + tail.lastIndexOf("\n") + 1;
      await handle.truncate(kept);
      return kept;
    } finally {
      await handle.close();
    }
  }

  async keepCheckpoint(fill: (write: Write) => Promise<void>): Promise<void> {
    await this.replace(checkpointFile, async (write) => {
      await fill(write);
      for (const file of [...this.unsynced, checkpointFile + unfinished]) await flush(join(this.path, file), "r+");
      this.unsynced.clear();
    });
    // Windows cannot open a folder, and has no need to.
    await flush(this.path, "r").catch(() => {});
  }

  async readCheckpoint() {
    const name = join(this.path, checkpointFile);
    const found = await stat(name).catch(() => undefined);
    if (found?.isFile() === false) throw new CheckpointError(`${name}: this is not a Turbid checkpoint.`);
    return found && { name, bytes: createReadStream(name, { highWaterMark: 2 ** 22 }) };
  }

  /** Through a rename, so that neither a reader nor a crash meets half a file. */
  private async replace(
    file: string,
    fill: (write: (piece: string | Uint8Array) => Promise<void>) => Promise<void>,
  ): Promise<void> {
    const path = join(this.path, file);
    try {
      await mkdir(dirname(path), { recursive: true });
      const handle = await open(path + unfinished, "w");
      await fill((piece) => handle.writeFile(piece)).finally(() => handle.close());
      await rename(path + unfinished, path);
      if (file !== checkpointFile) this.unsynced.add(file);
    } catch (error) {
      await rm(path + unfinished, { force: true }).catch(() => {});
      throw this.failure(file, error as Error);
    }
  }

  private failure(file: string, error: NodeJS.ErrnoException): Error {
    return error.syscall ? new Error(`Cannot write ${join(this.path, file)}: ${causeOf(error)}`) : error;
  }
}

/** A file that its user has removed meanwhile needs no flushing. */
async function flush(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags).catch((error) =>
    error.code === "ENOENT" ? undefined : Promise.reject(error),
  );
  await handle?.sync().finally(() => handle.close());
}
