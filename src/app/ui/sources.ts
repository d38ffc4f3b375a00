// Scenes that arrive from outside the gallery: in links, and in files.
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { applyEdits, modify } from "jsonc-parser";
import { parseDocument } from "yaml";
import { z } from "zod";
import { isJson, readDocument } from "../../scene/document.ts";
import { decodeText } from "../../scene/text.ts";
import type { Source } from "../messages.ts";

const linkedSource = z.object({ name: z.string(), text: z.string(), tables: z.record(z.string(), z.string()) });
const prefix = "#scene=";

/** The part of a link after `#` never reaches a server. */
export function hashFor({ name, text, tables }: Source): string {
  const named = Object.fromEntries(Object.entries(tables).filter(([file]) => text.includes(file)));
  const packed = deflateSync(strToU8(JSON.stringify({ name, text, tables: named })));
  return prefix + btoa(strFromU8(packed, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function sourceIn(hash: string): Source | undefined {
  if (!hash.startsWith(prefix)) return undefined;
  try {
    const packed = strToU8(atob(hash.slice(prefix.length).replaceAll("-", "+").replaceAll("_", "/")), true);
    return linkedSource.parse(JSON.parse(strFromU8(inflateSync(packed))));
  } catch {
    throw new Error("The scene in this link is damaged or cut short. Ask for the link again.");
  }
}

/** A scene file replaces the scene. A table that the scene does not name becomes its particles. */
export async function withFiles(source: Source, files: File[]): Promise<Source> {
  const next = { ...source, tables: { ...source.tables } };
  const [scenes, tables] = [/\.(ya?ml|jsonc?)$/i, /\.(csv|tsv|txt|dat)$/i].map((kind) =>
    files.filter(({ name }) => kind.test(name)),
  );
  const stranger = files.find((file) => !scenes.includes(file) && !tables.includes(file));
  if (stranger) throw new Error(`${stranger.name} is neither a scene (.yaml, .json) nor a table of particles (.csv).`);
  if (scenes.length > 1) throw new Error("Open one scene at a time.");
  const read = async (file: File) => decodeText(new Uint8Array(await file.arrayBuffer()));
  for (const scene of scenes) [next.name, next.text] = [scene.name, await read(scene)];
  for (const table of tables) next.tables[table.name] = await read(table);
  const unnamed = tables.map(({ name }) => name).filter((name) => !next.text.includes(name));
  if (scenes.length === 0 && unnamed.length > 0) next.text = withParticlesFrom(next, unnamed);
  return next;
}

/** The first group's shape and density stay, for tables that lack them. */
function withParticlesFrom({ name, text }: Source, files: string[]): string {
  const { particles: old, fluid } = (readDocument(text, name).data ?? {}) as {
    particles?: Record<string, unknown>[];
    fluid?: { density?: number };
  };
  const particles = files.map((file) => ({
    file,
    shape: old?.[0]?.shape,
    density: old?.[0]?.density ?? fluid?.density,
  }));
  if (isJson(text, name))
    return applyEdits(
      text,
      modify(text, ["particles"], particles, { formattingOptions: { insertSpaces: true, tabSize: 2 } }),
    );
  const document = parseDocument(text);
  document.set("particles", document.createNode(particles, { aliasDuplicateObjects: false }));
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
