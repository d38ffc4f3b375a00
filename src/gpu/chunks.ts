import { wordsPerElement, type ArraySpec } from "../plan/state.ts";

/** The part of an array that one buffer holds, in elements. */
export interface Chunk {
  buffer: string;
  first: number;
  length: number;
}

export function chunksOf(name: string, spec: ArraySpec, bindingBytes: number): Chunk[] {
  const { granule, length } = spec;
  if (!granule) return [{ buffer: name, first: 0, length }];
  const perChunk = granule * Math.max(1, Math.floor(bindingBytes / (4 * wordsPerElement(spec) * granule)));
  return Array.from({ length: Math.max(1, Math.ceil(length / perChunk)) }, (_, i) => ({
    buffer: `${name}${i}`,
    first: i * perChunk,
    length: Math.min(perChunk, length - i * perChunk),
  }));
}
