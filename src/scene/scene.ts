import type { z } from "zod";
import { readDocument, tooDeep, tooMany } from "./document.ts";
import { describeProblem, formatPath, SceneError, type KeyPath, type Problem } from "./errors.ts";
import { limits } from "./limits.ts";
import { applyOverride } from "./overrides.ts";
import { breaches, type Breach } from "./rules.ts";
import { sceneSchema, type SceneInput, type Settings } from "./schema.ts";
import { decodeText } from "./text.ts";

/** A checked scene in the user's units, which remembers where each key was written. */
export interface Scene {
  readonly settings: Settings;
  readonly file: string;
  readonly lines: ReadonlyMap<string, number | "overridden">;
  /** Doubts about how the file was read. */
  readonly warnings?: readonly string[];
}

export interface ParseOptions {
  /** The scene's path: errors name it, and the scene's own paths are relative to it. */
  file?: string;
  /** Changes to make first, each as `path=value`. */
  set?: readonly string[];
}

const mostProblemsShown = 10;

/** Reads a scene from JSON or YAML text, from a file's bytes, or from an object. Throws a `SceneError` that lists what is wrong. */
export function parseScene(
  source: string | Uint8Array | SceneInput,
  { file = "scene", set = [] }: ParseOptions = {},
): Scene {
  const { text, isGuessed } =
    source instanceof Uint8Array ? decodeText(source, file) : { text: source, isGuessed: false };
  const document = typeof text === "string" ? readDocument(text, file) : undefined;
  // The copy also parts what YAML aliases share, so that an override changes one place.
  const data: unknown = copy(document ? document.data : text, file);
  const lines = new Map<string, number | "overridden">(document?.lines);
  let doubts = document?.doubts ?? [];
  for (const assignment of set) {
    const override = applyOverride(data, assignment);
    const key = formatPath(override.path);
    for (const known of lines.keys())
      if (known.startsWith(`${key}.`) || known.startsWith(`${key}[`)) lines.delete(known);
    lines.set(key, "overridden");
    doubts = [...doubts.filter(([path]) => !isWithin(path, override.path)), ...override.doubts];
  }

  const parsed = sceneSchema.safeParse(data);
  const found = parsed.success
    ? [...breaches(parsed.data)]
    : parsed.error.issues.slice(0, mostProblemsShown).flatMap((issue) => explain(issue, []));
  const located = (some: Breach[]) =>
    some.slice(0, mostProblemsShown).map(([path, cause]) => locate({ file, lines }, path, cause));
  if (parsed.success && found.length === 0) {
    const warnings = [...(isGuessed ? codePageWarnings(file, data) : []), ...located(doubts).map(describeProblem)];
    return { settings: parsed.data, file, lines, warnings };
  }
  // A doubt about a value is likely the cause of its refusal.
  const withDoubt = ([path, cause]: Breach): Breach => {
    const doubt = doubts.find(([doubted]) => isWithin(path, doubted));
    return [path, doubt ? `${cause} ${doubt[1]}` : cause];
  };
  throw new SceneError(located(found.slice(0, mostProblemsShown).map(withDoubt)));
}

const isWithin = (path: KeyPath, outer: KeyPath) => outer.every((part, depth) => path[depth] === part);

/** The error to throw when the key at `path` cannot be honoured. */
export function refusal(scene: Scene, path: KeyPath, cause: string): SceneError {
  return new SceneError([locate(scene, path, cause)]);
}

function locate({ file, lines }: Omit<Scene, "settings">, path: KeyPath, cause: string): Problem {
  const key = formatPath(path);
  for (let depth = path.length; depth >= 0; depth--) {
    const line = lines.get(formatPath(path.slice(0, depth)));
    if (line === "overridden") return { file: "--set", key, cause };
    if (line !== undefined) return { file, line, key, cause };
  }
  return { file, key, cause };
}

function codePageWarnings(file: string, data: unknown): string[] {
  const [doubtful] = JSON.stringify(data).match(/[^"\x20-\x7e][^"]{0,20}/) ?? [];
  return doubtful
    ? [
        `${file} is not in Unicode, so "${doubtful}" was read in the Western code page. If that is wrong, save the file as UTF-8.`,
      ]
    : [];
}

function copy(whole: unknown, file: string): unknown {
  let values = 0;
  function copied(value: unknown, depth: number): unknown {
    if (++values > limits.values) throw new SceneError([{ file, cause: tooMany }]);
    if (typeof value !== "object" || value === null) return value;
    if (depth > limits.nesting) throw new SceneError([{ file, cause: tooDeep }]);
    if (Array.isArray(value)) return value.map((item) => copied(item, depth + 1));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copied(item, depth + 1)]));
  }
  return copied(whole, 0);
}

function explain(issue: z.core.$ZodIssue, parent: KeyPath): Breach[] {
  const path = [...parent, ...issue.path];
  if (issue.code === "unrecognized_keys") {
    return issue.message.split("\n").map((cause, i) => [[...path, issue.keys[i]], cause]);
  }
  if (issue.code === "invalid_union" && issue.errors.length > 0) {
    // The form that the user meant is the one that got past the first hurdle.
    const gotInside = (inner: z.core.$ZodIssue) =>
      inner.path.length > 0 || !["invalid_type", "invalid_value"].includes(inner.code);
    const meant = issue.errors.find((form) => form.some(gotInside));
    if (meant) return meant.flatMap((inner) => explain(inner, path));
    if (issue.message === "Invalid input") return explain(issue.errors[0][0], path);
  }
  return [[path, issue.message]];
}
