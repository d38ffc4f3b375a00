import type { Plan } from "../../src/plan/plan.ts";
import { spongesOf, spongeViscosity } from "../../src/plan/turbulence.ts";
import { each, float, wgsl } from "../kernel.ts";

export const spongeCode = (plan: Plan) => wgsl`
fn spongeViscosityAt(point: vec3f) -> f32 {
  var ramp = 0.0;
  ${each(spongesOf(plan), ({ axis, start, slope }) => `ramp = max(ramp, ${float(slope)} * (point[${axis}] - ${float(start)}));`)}
  return ${float(spongeViscosity)} * ramp * ramp;
}
`;
