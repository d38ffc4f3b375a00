import type { Quaternion } from "../geometry/quaternion.ts";
import type { Vec3 } from "../geometry/vector.ts";

/** A simulation at one instant, in the scene's units. 2D vectors have a third component of zero. */
export interface Snapshot {
  step: number;
  time: number;
  /** Over the whole box. */
  meanVelocity: Vec3;
  /** Of the fluid and the bodies together. */
  kineticEnergy: number;
  maxSpeed: number;
  /** In diameters: during the last step, and at any time so far. */
  maxOverlap: number;
  peakOverlap: number;
  /** Those still in the box. */
  bodies: BodySnapshot[];
  /** Those that have left through an outflow. */
  retired: { id: number; time: number; position: Vec3 }[];
  probes: (PointReading & { name: string })[];
  lines: { name: string; points: (PointReading & { position: Vec3; mean?: PointReading })[] }[];
  /** With `output.averageFrom`: of each entry of the scene's `bodies`, once it has begun. */
  averages?: BodyAverage[];
  /** In the projection solver, over the expected speed: the largest divergence in a cell, and the largest slip on a body. */
  residuals?: { maxDivergence: number; maxSlip: number };
  /** The fluid's and the bodies' force on each wall, slip face and inflow, and the part of it from contact. */
  walls: { face: string; force: Vec3; contactForce: Vec3 }[];
  /** Under `fluid.meanVelocity`, the force per volume that holds it. */
  drivingForce?: Vec3;
  /** Under a steady shear. */
  rheology?: Rheology;
  /** With `output.profile`: means over each plane of cells. */
  profile?: { position: number; solidFraction: number; velocity: Vec3; solidVelocity: Vec3 }[];
  fields?: Fields;
  /** With the fields, and `output.surfaces`. */
  surfaces?: Surface[];
}

interface PointReading {
  velocity: Vec3;
  pressure: number;
  scalar?: number;
}

/** Against `output.reference`. */
export interface Coefficients {
  drag: number;
  lift: number;
  side: number;
  moment: number;
}

export interface BodyAverage {
  id: number;
  /** The time that the means cover. */
  duration: number;
  force: Vec3;
  torque: Vec3;
  /** The standard deviation of each component. */
  forceDeviation: Vec3;
  coefficients?: Coefficients;
  /** The strongest in the force, if that has swung at least twice. */
  frequency?: number;
  strouhal?: number;
}

/** The fluid's force per area at points on a body. A sheet has points for both its sides. */
export interface Surface {
  id: number;
  points: { position: Vec3; normal: Vec3; area: number; traction: Vec3; pressure: number }[];
}

export interface BodySnapshot {
  id: number;
  /** Not wrapped at periodic faces. */
  position: Vec3;
  /** x, y, z, w. */
  orientation: Quaternion;
  velocity: Vec3;
  angularVelocity: Vec3;
  /** The fluid's, without buoyancy. */
  force: Vec3;
  torque: Vec3;
  coefficients?: Coefficients;
  contactForce: Vec3;
  /** The fluid's and the contacts' together: xx, yy, zz, yz, zx, xy. */
  stresslet: number[];
  /** With a scalar: what flows out of the body in unit time. */
  scalarFlow?: number;
  /** Those of its image in the box. */
  inBox: { position: Vec3; velocity: Vec3 };
  /** Of the sphere of equal volume. */
  diameter: number;
  density: number;
}

/** Values at the cells' centres, with x varying fastest. */
export interface Fields {
  cells: Vec3;
  origin: Vec3;
  cellSize: number;
  /** Three values for each cell. */
  velocity: Float32Array;
  pressure: Float32Array;
  /** 1 inside a body. */
  solid: Uint8Array;
  scalar?: Float32Array;
  /** Those of `output.derived`. */
  vorticity?: Float32Array;
  qCriterion?: Float32Array;
  /** With `output.averageFrom`, and zero until then. */
  meanVelocity?: Float32Array;
  meanPressure?: Float32Array;
  velocityDeviation?: Float32Array;
}

export interface Rheology {
  shearStress: number;
  firstNormalStressDifference: number;
  secondNormalStressDifference: number;
  /** The pressure that contacts carry. */
  contactPressure: number;
  /** Absent in a dry scene. The second is the contacts' part of the first. */
  relativeViscosity?: number;
  contactViscosity?: number;
}
