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
  halfSize: "vec3f",
  /** Its place in `shapeTypes`. */
  shape: "u32",
  /** The hull's ellipsoids, with zeros for those that it lacks. */
  hullPart0: "vec3f",
  rounding: "f32",
  hullPart1: "vec3f",
  friction: "f32",
  hullPart2: "vec3f",
  /** The share of its amplitude that a collision keeps in each sub-step. */
  decay: "f32",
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
  /** Of each marker's spring and dashpot, per unit area. */
  stiffness: "f32",
  damping: "f32",
  /** Per unit area, the fluid's resistance to a change of velocity within one step, as contact should expect it. */
  resistance: "f32",
  /** Its place among the scalar's conditions, and a constant to add to that formula. */
  condition: "u32",
  level: "f32",
  /** Of a sampled shape: where it starts in `forms`, and the distance between its nodes. */
  form: "u32",
  pitch: "f32",
  /** Where buoyancy acts, and from a driven body's pivot to its centre. Both are in its own frame. */
  centroid: "vec3f",
  /** One more than its place among the drives, or 0. */
  drive: "u32",
  arm: "vec3f",
  /** A bit for each freedom that it lacks, and the step before which it lacks them all. */
  locks: "u32",
  /** The first moment of the markers' areas, and their products yz, zx and xy. */
  markerMoment: "vec3f",
  release: "u32",
  markerProducts: "vec3f",
  /** The share of what it owes its enclosed fluid that it makes up in each step: of momentum, and of angular momentum. */
  smoothing: "f32",
  spinSmoothing: "f32",
});
export type Body = Instance<typeof Body>;

/** A position is a whole cell plus a fraction, since a plain f32 cannot move a slow body far from the origin. */
export const Motion = record("Motion", {
  cell: "vec3i",
  /** 0 while the body is in the box, `none` until it is fed in, and then the number of steps after which it left. */
  absence: "u32",
  fraction: "vec3f",
  overlap: "f32",
  /** Travel too small yet to change the fraction. */
  creep: "vec3f",
  peakOverlap: "f32",
  /** Trips round each periodic axis. */
  laps: "vec3i",
  /** The first step at which the flow at its markers is current. */
  firstSample: "u32",
  orientation: "vec4f",
  velocity: "vec3f",
  /** The change to its x velocity from crossing a Lees-Edwards face in this step. */
  boost: "f32",
  spin: "vec3f",
  /** The parts that are smoothed of the rates of change of the enclosed fluid's velocity and angular momentum. */
  acceleration: "vec3f",
  enclosedTorque: "vec3f",
  /** The sum of the markers' forces on the fluid. */
  push: "vec3f",
  force: "vec3f",
  torque: "vec3f",
});
export type Motion = Instance<typeof Motion>;

/** The sums over a few markers of one body, were the body to keep its velocity. */
export const Patch = record("Patch", {
  force: "vec3f",
  area: "f32",
  torque: "vec3f",
  /** A bit for each marker that is in the fluid. */
  activeLanes: "u32",
  /** What rounding to fixed point has so far kept from the fluid. */
  remainder: "vec3f",
  /** At a reported step, the stresslet: xx, yy, zz, and yz, zx, xy. */
  normalStress: "vec3f",
  /** The sum of area times squared slip. */
  slip: "f32",
  shearStress: "vec3f",
  /** Out of the body. */
  scalarFlow: "f32",
});
export type Patch = Instance<typeof Patch>;

/** The fluid's load on a body that keeps its velocity through this step, and the body's inertia with its markers'. */
export const Load = record("Load", {
  force: "vec3f",
  mass: "f32",
  torque: "vec3f",
  /** The force that the markers add against each unit of change in velocity. */
  markerDrag: "f32",
  /** Along the body's own axes. */
  inertia: "vec3f",
  /** Those that hold in this step. */
  locks: "u32",
  /** Less buoyancy. */
  weight: "vec3f",
  /** Of buoyancy, about the centre of mass. */
  righting: "vec3f",
  /** On a free body on the lattice, besides the force and the torque: what its markers spend on the enclosed fluid. */
  enclosedForce: "vec3f",
  enclosedTorque: "vec3f",
});
export type Load = Instance<typeof Load>;

/** A body's progress through the sub-steps, counted from zero to keep small changes exact. */
export const Flight = record("Flight", {
  travel: "vec3f",
  overlap: "f32",
  kick: "vec3f",
  /** In the hard model, the most contacts that have pressed on it at once in this step. */
  pressing: "f32",
  turn: "vec3f",
  /** In the hard model, one more than the first slot of its shortlist of constraints; 0 if that is empty. */
  shortlist: "u32",
  spinKick: "vec3f",
});
export type Flight = Instance<typeof Flight>;

export const NeighbourList = record("NeighbourList", { drift: "f32", count: "u32" });
export type NeighbourList = Instance<typeof NeighbourList>;

/** Both bodies of a pair keep the same history, as the one with the lower number sees it. */
export const Neighbour = record("Neighbour", {
  /** Of the tangential spring. */
  stretch: "vec3f",
  /** A partner numbered past the last body is a face of the box. */
  partner: "u32",
  /** Where the search for the nearest points of two shapes resumes. */
  normal: "vec3f",
  /** The force along the normal that carries over: the film's, or in the hard model the contact's. */
  pressure: "f32",
});
export type Neighbour = Instance<typeof Neighbour>;

/** A pair's geometry, frozen for one step of the hard model, as the list's owner sees it. */
export const Constraint = record("Constraint", {
  normal: "vec3f",
  /** What will be left of the gap if neither body changes its motion. */
  clearance: "f32",
  arm: "vec3f",
  lastPressure: "f32",
  partnerArm: "vec3f",
  diameter: "f32",
  /** How fast each body yields to unit force, the lower-numbered first. */
  firstMobility: "f32",
  secondMobility: "f32",
  /** The rest of the shortlist. */
  next: "u32",
});
export type Constraint = Instance<typeof Constraint>;

/** Means over a reported step. Stresslets are in the order of a patch's. */
export const Report = record("Report", {
  filmForce: "vec3f",
  filmTorque: "vec3f",
  contactForce: "vec3f",
  markerNormalStress: "vec3f",
  markerShearStress: "vec3f",
  filmNormalStress: "vec3f",
  filmShearStress: "vec3f",
  contactNormalStress: "vec3f",
  contactShearStress: "vec3f",
  scalarFlow: "f32",
});
export type Report = Instance<typeof Report>;

/** A body's force on one face of the box, over a reported step. */
export const WallLoad = record("WallLoad", { film: "vec3f", contact: "vec3f" });
export type WallLoad = Instance<typeof WallLoad>;

/** A body that waits to be fed in, from `step` on, at one of a run of `feedSpots`. */
export const Entrant = record("Entrant", { id: "u32", step: "u32", firstSpot: "u32", spotCount: "u32" });
export type Entrant = Instance<typeof Entrant>;

/** The uniform force that holds the mean velocity, and how far short of it the fluid still is. */
export const MeanFlow = record("MeanFlow", { force: "vec3f", shortfall: "vec3f" });
export type MeanFlow = Instance<typeof MeanFlow>;

/** Sums over a share of one plane across the main axis: of the container's wall and its moment, and of the fluid within. */
export const PlaneShare = record("PlaneShare", { wall: "vec3f", mass: "f32", wallMoment: "vec3f", area: "f32" });
export type PlaneShare = Instance<typeof PlaneShare>;

/** A whole plane across the main axis. */
export const Plane = record("Plane", {
  ...PlaneShare.fields,
  /** One over the root of the area, or 0 outside the container. */
  mobility: "f32",
  /** The mass that has gathered below it since the last weighing. */
  gathered: "f32",
  /** Its share in a force that changes the mean flow. */
  level: "f32",
  /** The force per volume, and the part of it that lasts. */
  force: "f32",
  integral: "f32",
  pressure: "f32",
});
export type Plane = Instance<typeof Plane>;

/** The load of the planes' pressure on the container, and whether the planes have been weighed yet. */
export const PlaneTotals = record("PlaneTotals", { force: "vec3f", isWeighed: "u32", torque: "vec3f" });
export type PlaneTotals = Instance<typeof PlaneTotals>;

export const MassBalance = record("MassBalance", {
  /** Running means of the mass that enters through the faces in a step, and of that which does not leave. */
  inflow: "f32",
  kept: "f32",
  peakInflow: "f32",
  /** The most that the inflow has lately strayed from its mean, which excuses as much imbalance. */
  unrest: "f32",
  steps: "u32",
  hasBalanced: "u32",
});
export type MassBalance = Instance<typeof MassBalance>;

/** Sums over a share of one plane of cells. An open cell is one outside every body. */
export const Tally = record("Tally", {
  velocity: "vec3f",
  topSpeed: "f32",
  openVelocity: "vec3f",
  openEnergy: "f32",
  openDensity: "f32",
  openCells: "f32",
  topDivergence: "f32",
});
export type Tally = Instance<typeof Tally>;

/** A body's part in the iterations of a projection step. Impulses are the markers', on what the body has beyond the fluid's mass. */
export const Correction = record("Correction", {
  /** Of its velocity, since the step began. */
  change: "vec3f",
  /** The mean of its markers' squared slip. */
  slip: "f32",
  spinChange: "vec3f",
  /** By weight and contact. */
  applied: "vec3f",
  appliedTorque: "vec3f",
  impulse: "vec3f",
  angularImpulse: "vec3f",
  lastImpulse: "vec3f",
  lastAngularImpulse: "vec3f",
});
export type Correction = Instance<typeof Correction>;

/** The scalars of a conjugate-gradient solve. */
export const Iteration = record("Iteration", {
  /** Of the step along the direction, and of the last direction in the next. */
  stride: "f32",
  carry: "f32",
  /** The residual times its V-cycle. */
  energy: "f32",
  /** Of the source or the solution, per unit volume; and of the source's size. */
  mean: "f32",
  gross: "f32",
  /** 1 if nothing fixes the solution's level. */
  floats: "f32",
  /** Roots of sums of squares: of the residual over the diagonal, of the last step, and of the solution. */
  residual: "f32",
  change: "f32",
  size: "f32",
});
export type Iteration = Instance<typeof Iteration>;

/** How many cells the box moves in this step to follow its body, and how many it has moved in all. */
export const Pursuit = record("Pursuit", { shift: "i32", offset: "i32" });
export type Pursuit = Instance<typeof Pursuit>;

/** A body's load: its sums over the block of steps under way, and its means and variance over the blocks before. */
export const LoadAverage = record("LoadAverage", {
  forceSum: "vec3f",
  blocks: "u32",
  torqueSum: "vec3f",
  force: "vec3f",
  torque: "vec3f",
  variance: "vec3f",
});
export type LoadAverage = Instance<typeof LoadAverage>;

export const Warmth = record("Warmth", {
  /** A body's own value of the scalar, a change too small yet to add to it, and its capacity, which is 0 if it has none. */
  value: "f32",
  creep: "f32",
  capacity: "f32",
  /** The fluid's value where it starts, and what it still owes for the fluid that took its value when it arrived. */
  ambient: "f32",
  debt: "f32",
  hasArrived: "u32",
});
export type Warmth = Instance<typeof Warmth>;

/** Sums of the carried fields over some cells. The scalar's are over the fluid, and the polymers' are of C - I, in a stresslet's order. */
export const FieldTally = record("FieldTally", {
  force: "vec3f",
  content: "f32",
  normalStrain: "vec3f",
  volume: "f32",
  shearStrain: "vec3f",
  /** The largest trace of the conformation. */
  topTrace: "f32",
});
export type FieldTally = Instance<typeof FieldTally>;
