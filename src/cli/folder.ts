import { appendFile, mkdir, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { resultPaths, type Sink } from "../output/results.ts";
import { UsageError } from "./usage-error.ts";

const listing = (folder: string) => readdir(folder).catch((): string[] => []);

/** The result files in a folder. Throws if there are any and they may not be replaced. */
export async function replaceableResults(folder: string, overwrite: boolean): Promise<string[]> {
  if ((await stat(folder).catch(() => undefined))?.isDirectory() === false) {
    throw new UsageError(`--out ${folder}: this is a file. Name a folder.`);
  }
  const paths = await listing(folder);
  for (const frames of ["fields", "bodies"]) {
    for (const name of await listing(join(folder, frames))) paths.push(`${frames}/${name}`);
  }
  const results = paths.filter((path) => resultPaths.test(path));
  if (results.length > 0 && !overwrite) {
    throw new UsageError(`${folder} already holds results. Choose another --out, or replace them with --overwrite.`);
  }
  return results;
}

export async function openFolder(folder: string, overwrite: boolean): Promise<Sink> {
  for (const path of await replaceableResults(folder, overwrite)) await rm(join(folder, path));
  await mkdir(folder, { recursive: true }).catch((error: Error) => {
    throw new UsageError(`--out ${folder}: cannot make the folder. ${error.message}`);
  });
  return {
    // Through a rename, so that a reader never meets half a file.
    async write(file, pieces) {
      const path = join(folder, file);
      await mkdir(dirname(path), { recursive: true });
      await writeFile(`${path}.part`, pieces);
      await rename(`${path}.part`, path);
    },
    append: (file, text) => appendFile(join(folder, file), text),
  };
}
