import { noRotation, toBody, toWorld, type Quaternion } from "../../geometry/quaternion.ts";
import { shapeTypes } from "../../geometry/shape.ts";
import { addScaled, cross, divide, multiply, scale, subtract, type Vec3 } from "../../geometry/vector.ts";
import type { Body, Load } from "../../plan/state-records.ts";

export const frameOf = (body: Body, orientation: Quaternion): Quaternion =>
  shapeTypes[body.shape] === "sphere" ? noRotation() : orientation;

export const timesInertia = (frame: Quaternion, inertia: Vec3, v: Vec3): Vec3 =>
  toWorld(frame, multiply(inertia, toBody(frame, v)));

export function spinKickOf(
  body: Body,
  load: Load,
  frame: Quaternion,
  spin: Vec3,
  torque: Vec3,
  duration: number,
): Vec3 {
  const inertia = scale(body.inertia, body.density);
  const rateAt = (own: Vec3) =>
    divide(subtract(toBody(frame, torque), cross(own, multiply(inertia, own))), load.inertia);
  const start = toBody(frame, spin);
  return toWorld(frame, scale(rateAt(addScaled(start, rateAt(start), duration / 2)), duration));
}
