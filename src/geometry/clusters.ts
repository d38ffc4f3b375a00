import { axes, largest, smallest, type Vec3 } from "./vector.ts";

export function alongLongestSide<Item>(items: Item[], placeOf: (item: Item) => Vec3): Item[] {
  const spans = axes
    .map((axis) => items.map((item) => placeOf(item)[axis]))
    .map((all) => largest(all, -Infinity) - smallest(all));
  const longest = spans.indexOf(largest(spans));
  return items.toSorted((a, b) => placeOf(a)[longest] - placeOf(b)[longest]);
}

/** Reorders items so that each run of `size` lies close together, as do neighbouring runs. */
export function inClusters<Item>(items: Item[], size: number, placeOf: (item: Item) => Vec3): Item[] {
  if (items.length <= size) return items;
  const [sorted, cut] = [alongLongestSide(items, placeOf), size * Math.ceil(items.length / size / 2)];
  return inClusters(sorted.slice(0, cut), size, placeOf).concat(inClusters(sorted.slice(cut), size, placeOf));
}
