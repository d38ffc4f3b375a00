// The records of the solver's state, in lattice units. A scalar follows each vector to fill its padding.
import { record, type Instance } from "./records.ts";

/** What never changes about a body. */
export const Body = record("Body", {
  /** Principal moments at unit density. */
  inertia: "vec3f",
  volume: "f32",
  /** Principal moments of the markers' areas. */
  markerInertia: "vec3f",
  markerScale: "f32",
  /** Of the bounding sphere. */
  radius: "f32",
  /** Of the sphere of equal volume. */
  diameter: "f32",
  density: "f32",
  isFree: "u32",
  firstPoint: "u32",
  markerCount: "u32",
  firstPatch: "u32",
  firstNeighbour: "u32",
  neighbourRoom: "u32",
});
export type Body = Instance<typeof Body>;

/** A position is a whole cell plus a fraction, since a plain f32 cannot move a slow body far from the origin. */
export const Motion = record("Motion", {
  cell: "vec3i",
  /** The number of steps after which the body left through an outflow, or 0. */
  retiredAt: "u32",
  fraction: "vec3f",
  overlap: "f32",
  /** Travel too small yet to change the fraction. */
  creep: "vec3f",
  peakOverlap: "f32",
  /** Trips round each periodic axis. */
  laps: "vec3i",
  orientation: "vec4f",
  velocity: "vec3f",
  spin: "vec3f",
  /** Of the enclosed fluid, smoothed. */
  acceleration: "vec3f",
  spinAcceleration: "vec3f",
  force: "vec3f",
  torque: "vec3f",
});
export type Motion = Instance<typeof Motion>;

export const Marker = record("Marker", {
  stretch: "vec3f",
  /** Zero while the marker is outside the box. */
  area: "f32",
  lastSample: "vec3f",
  fluidVelocity: "vec3f",
});
export type Marker = Instance<typeof Marker>;

/** The sums over a few markers of one body, were the body to keep its velocity. */
export const Patch = record("Patch", {
  force: "vec3f",
  area: "f32",
  torque: "vec3f",
  /** What rounding to fixed point has so far kept from the fluid. */
  remainder: "vec3f",
});
export type Patch = Instance<typeof Patch>;

/** The fluid's load on a body that keeps its velocity through this step, and the body's inertia with its markers'. */
export const Load = record("Load", {
  force: "vec3f",
  mass: "f32",
  torque: "vec3f",
  /** The force that the markers add against each unit of change in velocity. */
  markerDrag: "f32",
  inertia: "vec3f",
});
export type Load = Instance<typeof Load>;

/** A body's progress through the sub-steps, counted from zero to keep small changes exact. */
export const Flight = record("Flight", {
  travel: "vec3f",
  overlap: "f32",
  kick: "vec3f",
  turn: "vec3f",
  spinKick: "vec3f",
});
export type Flight = Instance<typeof Flight>;

export const NeighbourList = record("NeighbourList", { drift: "vec3f", count: "u32" });
export type NeighbourList = Instance<typeof NeighbourList>;

/** A partner numbered past the last body is a face of the box. */
export const Neighbour = record("Neighbour", { partner: "u32" });
export type Neighbour = Instance<typeof Neighbour>;

/** Sums over a share of the cells. An open cell is one outside every body. */
export const Tally = record("Tally", {
  velocity: "vec3f",
  topSpeed: "f32",
  openEnergy: "f32",
  openDensity: "f32",
  openCells: "f32",
});
export type Tally = Instance<typeof Tally>;
