import { add, dot, length, type Vec3 } from "../vector.ts";
import { areaVector, vectorAt, type Facets } from "./facets.ts";

/** Draws out any flat end that lies on a plane, so that the solid goes on `by` beyond it. */
export function lengthened(facets: Facets, dimensions: number, isOnPlane: (point: Vec3) => boolean, by: Vec3): Facets {
  const [kept, rim] = [[] as number[], new Map<string, Vec3[]>()];
  const beyond = (point: Vec3) => add(point, by);
  const put = (...corners: Vec3[]) => kept.push(...corners[0], ...corners[1], ...corners[dimensions - 1]);
  for (let at = 0; at < facets.length; at += 9) {
    const corners = Array.from({ length: dimensions }, (_, corner) => vectorAt(facets, at + 3 * corner));
    const [normal, isEnd] = [areaVector(facets, at, dimensions), corners.every(isOnPlane)];
    if (!isEnd || dot(normal, by) <= 0.99 * length(normal) * length(by)) {
      put(...corners);
      continue;
    }
    put(...corners.map(beyond));
    // An edge that two facets of the end share is no part of its rim.
    for (const [i, from] of corners.entries()) {
      const edge = dimensions === 3 ? [from, corners[(i + 1) % 3]] : [from];
      if (!rim.delete(edge.toReversed().join()))
        rim.set(edge.join(), dimensions === 3 ? edge : i === 0 ? [from, beyond(from)] : [beyond(from), from]);
    }
  }
  for (const [from, to] of rim.values()) {
    put(from, to, beyond(to));
    if (dimensions === 3) put(from, beyond(to), beyond(from));
  }
  return Float64Array.from(kept);
}
