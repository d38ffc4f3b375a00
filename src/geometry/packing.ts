// Random packings: each solid is dropped where there is room, and any that find none are then pushed apart.
import { wrapped, type Box } from "./box.ts";
import { ProximityIndex } from "./proximity.ts";
import { boundingRadius, diameterOf } from "./shape.ts";
import { extentOf, gapBetween, nearPairs, type Solid } from "./solid.ts";
import { add, addScaled, clamp, largest, length, perAxis, scale, smallest, zero, type Vec3 } from "./vector.ts";

/** A solid to be placed wholly between `min` and `max`. Infinite bounds let it lie across a periodic face. */
export interface Loose {
  solid: Solid;
  min: Vec3;
  max: Vec3;
  random: () => number;
}

const dropsPerSolid = 200;
/** Once this many solids in a row have found no room, the rest get one drop each. */
const missesUntilCrowded = 3;
const mostSweeps = 4000;
/** The gap to aim for, in diameters. */
const clearance = 0.004;
const stiffness = 0.25;
const momentumKept = 0.85;

/** Moves the loose solids so that none overlaps another or an obstacle. False if they jam first. */
export function pack(box: Box, obstacles: Solid[], loose: Loose[]): boolean {
  const largestFirst = loose.toSorted((a, b) => boundingRadius(b.solid.shape) - boundingRadius(a.solid.shape));
  const solids = [...obstacles, ...largestFirst.map(({ solid }) => solid)];
  const isPacked = drop(box, solids, largestFirst) || pushApart(box, solids, largestFirst);
  for (const { solid } of loose) solid.position = wrapped(box, solid.position);
  return isPacked;
}

function drop(box: Box, solids: Solid[], loose: Loose[]): boolean {
  const radii = solids.map(({ shape }) => boundingRadius(shape));
  const index = new ProximityIndex(box, radii);
  const firstLoose = solids.length - loose.length;
  let [misses, allFit] = [0, true];
  for (const [id, solid] of solids.entries()) {
    if (id >= firstLoose) {
      const isBlockedBy = (other: number) => gapBetween(box, solid, solids[other]).width < 0;
      let fits = false;
      for (let tries = misses < missesUntilCrowded ? dropsPerSolid : 1; tries > 0 && !fits; tries--) {
        placeAtRandom(box, loose[id - firstLoose]);
        fits = !index.some(solid.position, radii[id], isBlockedBy);
      }
      if (misses < missesUntilCrowded) misses = fits ? 0 : misses + 1;
      allFit &&= fits;
    }
    index.add(id, solid.position, radii[id]);
  }
  return allFit;
}

function placeAtRandom(box: Box, { solid, min, max, random }: Loose): void {
  const extent = extentOf(solid);
  solid.position = perAxis((axis) => {
    if (axis >= box.dimensions) return 0;
    if (max[axis] === Infinity) return random() * box.size[axis];
    return min[axis] + extent[axis] + random() * (max[axis] - min[axis] - 2 * extent[axis]);
  });
}

/** Heavy-ball descent on the squared overlaps. */
function pushApart(box: Box, solids: Solid[], loose: Loose[]): boolean {
  const firstLoose = solids.length - loose.length;
  const diameter = smallest(loose.map(({ solid }) => diameterOf(solid.shape)));
  const [target, margin] = [clearance * diameter, 0.4 * diameter];
  const moves = solids.map(zero);
  let travelled = Infinity;
  let pairs: number[] = [];

  for (let sweep = 0; sweep < mostSweeps; sweep++) {
    if (2 * travelled > margin) [pairs, travelled] = [nearPairs(box, solids, margin), 0];
    let overlaps = false;
    for (let at = 0; at < pairs.length; at += 2) {
      const [first, second] = [pairs[at], pairs[at + 1]];
      if (second < firstLoose) continue;
      const { width, normal } = gapBetween(box, solids[first], solids[second]);
      if (width >= target) continue;
      overlaps ||= width < 0;
      moves[first] = addScaled(moves[first], normal, -stiffness * (target - width));
      moves[second] = addScaled(moves[second], normal, stiffness * (target - width));
    }
    if (!overlaps) return true;
    travelled += largest(loose.map((item, i) => moveWithin(box, item, moves[firstLoose + i])));
    for (const [id, move] of moves.entries()) moves[id] = scale(move, momentumKept);
  }
  return false;
}

function moveWithin(box: Box, { solid, min, max }: Loose, move: Vec3): number {
  const [wanted, extent] = [add(solid.position, move), extentOf(solid)];
  solid.position = perAxis((axis) =>
    axis < box.dimensions ? clamp(wanted[axis], min[axis] + extent[axis], max[axis] - extent[axis]) : 0,
  );
  return length(move);
}
