import { boundingRadius, diameterOf } from "../geometry/shape.ts";
import { largest, length, perAxis, smallest, type Vec3 } from "../geometry/vector.ts";
import type { Faces } from "./faces.ts";
import type { Grid } from "./grid.ts";
import type { PlacedBody } from "./placement.ts";
import type { Body } from "./state-records.ts";

export interface Contact {
  /** How long a collision lasts, in steps. */
  duration: number;
  subSteps: number;
  /** Per unit of reduced mass. */
  stiffness: number;
  damping: number;
  /** Bodies this close are listed as neighbours, and the lists last until some body has crossed half of it. */
  skin: number;
  bins: Vec3;
  binCount: number;
  /** Bodies too large for the bins, which every body tests directly. */
  oversize: number[];
  largestBinned: number;
  lists: Pick<Body, "firstNeighbour" | "neighbourRoom">[];
  neighbourRoom: number;
}

const restitution = 0.9;
const subStepsPerCollision = 12;
const longestCollision = 10;
/** In diameters, from an impact at the expected speed or under the weight of a full column. */
const overlapAllowed = 0.005;
const mostOversize = 64;

interface Setting {
  grid: Grid;
  faces: Faces;
  bodies: PlacedBody[];
  gravity: Vec3;
  speed: number;
}

export function planContact(setting: Setting): Contact {
  const diameter = smallest(setting.bodies.map(({ shape }) => diameterOf(shape)));
  const skin = Math.max(1.5, 0.2 * Math.min(diameter, largest(setting.grid.size)));
  return { skin, ...planSpring(setting, diameter), ...planBins(setting, skin), ...planLists(setting, skin, diameter) };
}

function planSpring({ grid, bodies, gravity, speed }: Setting, diameter: number) {
  const overlap = overlapAllowed * diameter;
  const layers = Math.min(bodies.length, largest(grid.size) / diameter);
  const longest = Math.PI * Math.min(overlap / speed, Math.sqrt(overlap / (2 * layers * length(gravity))));
  const subSteps = Math.ceil(subStepsPerCollision / Math.min(longest, longestCollision));
  // These make the discrete oscillator, not the continuous one, rebound as asked in a whole number of sub-steps.
  const decay = restitution ** (1 / subStepsPerCollision);
  const damping = (1 - decay ** 2) * subSteps;
  const stiffness = (1 + decay ** 2 - 2 * decay * Math.cos(Math.PI / subStepsPerCollision)) * subSteps ** 2;
  return { duration: subStepsPerCollision / subSteps, subSteps, stiffness, damping };
}

function planBins({ grid, bodies }: Setting, skin: number) {
  const radii = bodies.map(({ shape }) => boundingRadius(shape));
  const ascending = Float64Array.from(radii).sort();
  const cutoff = Math.max(2 * (ascending[radii.length >> 1] ?? 0), ascending[radii.length - 1 - mostOversize] ?? 0);
  const largestBinned = largest(radii.filter((radius) => radius <= cutoff));
  const width = Math.max(2 * largestBinned + skin, (grid.cellCount / (4 * bodies.length + 1)) ** (1 / grid.dimensions));
  const bins = perAxis((axis) => Math.max(1, Math.floor(grid.size[axis] / Math.ceil(width + 1))));
  const oversize = [...radii.keys()].filter((id) => radii[id] > cutoff);
  return { bins, binCount: bins[0] * bins[1] * bins[2], oversize, largestBinned };
}

/** Room for as many of the smallest bodies as would fill the shell within reach, with no voids. */
function planLists({ grid, faces, bodies }: Setting, skin: number, diameter: number) {
  const inBall = (radius: number) => ((2 * radius) / diameter) ** grid.dimensions;
  let neighbourRoom = 0;
  const lists = bodies.map(({ shape }) => {
    const radius = boundingRadius(shape);
    const crowd = Math.ceil(inBall(radius + skin + diameter / 2) - inBall(radius));
    const room = Math.min(crowd + 2, bodies.length - 1) + faces.list.length;
    neighbourRoom += room;
    return { firstNeighbour: neighbourRoom - room, neighbourRoom: room };
  });
  return { lists, neighbourRoom };
}
