import { shapeTypes } from "../../src/geometry/shape.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { quaternionCode } from "../common/quaternion.ts";
import { each, wgsl } from "../kernel.ts";

export const rigidCode = ({ contact }: Plan) => wgsl`
${quaternionCode}
${each(shapeTypes, (type, i) => `const ${type.toUpperCase()} = ${i}u;`)}

// The frame of a body's markers and principal axes. A sphere's need not turn.
fn frameOf(body: Body, orientation: vec4f) -> vec4f {
  return select(NO_ROTATION, orientation, ${contact.hasShapes} && body.shape != SPHERE);
}

fn timesInertia(frame: vec4f, inertia: vec3f, v: vec3f) -> vec3f {
  return toWorld(frame, inertia * toBody(frame, v));
}

// Euler's equations by the midpoint rule. The markers add to the inertia, but not to the angular momentum.
fn spinKickOf(body: Body, load: Load, frame: vec4f, spin: vec3f, torque: vec3f, duration: f32) -> vec3f {
#if ${contact.hasShapes}
  let inertia = body.density * body.inertia;
  let start = toBody(frame, spin);
  let ownTorque = toBody(frame, torque);
  let middle = start + 0.5 * duration * (ownTorque - cross(start, inertia * start)) / load.inertia;
  return toWorld(frame, duration * (ownTorque - cross(middle, inertia * middle)) / load.inertia);
#else
  return duration * torque / load.inertia;
#endif
}
`;
