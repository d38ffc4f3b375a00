// Native code writes straight to the process's standard error, where only the C library can intercept it.
import { randomUUID } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

const standardError = 2;

interface Diversion {
  /** Restores standard error, and returns what was written to it meanwhile. */
  end(): string;
}

/** Sends standard error to a nameless file. Where that cannot be done, as on Windows, it is left as it is. */
function divert(): Diversion | undefined {
  if (process.platform === "win32") return undefined;
  try {
    const libc = createRequire(import.meta.url)("koffi").load(null);
    const duplicate: (from: number) => number = libc.func("int dup(int)");
    const duplicateOnto: (from: number, onto: number) => number = libc.func("int dup2(int, int)");
    const close: (descriptor: number) => number = libc.func("int close(int)");
    const path = join(tmpdir(), `turbid-${randomUUID()}`);
    const file = openSync(path, "wx+");
    rmSync(path);
    const original = duplicate(standardError);
    if (original >= 0) duplicateOnto(file, standardError);
    return {
      end() {
        duplicateOnto(original, standardError);
        close(original);
        const written = Buffer.alloc(fstatSync(file).size);
        readSync(file, written, 0, written.length, 0);
        closeSync(file);
        return written.toString();
      },
    };
  } catch {
    return undefined;
  }
}

/** Calls `work`, and passes on all that it writes to standard error before it returns, but for `noise`. */
export function withoutNoise<Result>(noise: RegExp, work: () => Result): Result {
  // Node looks at what kind of stream this is on first use, which must not be while it is diverted.
  const { stderr } = process;
  const diversion = divert();
  try {
    return work();
  } finally {
    const rest = diversion?.end().replaceAll(noise, "");
    if (rest) stderr.write(rest);
  }
}
