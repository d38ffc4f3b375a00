// Each collision defines "collide", which gives the changes to the sum and to the difference of two opposite populations.
import { isForced } from "../../src/plan/fluid.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { smagorinsky } from "../../src/plan/turbulence.ts";
import { float, wgsl } from "../kernel.ts";
import { spongeCode } from "./sponge.ts";

/** Two relaxation times, with Guo's forcing. */
const laminarCode = (plan: Plan) => wgsl`
  const EVEN_RATE = ${float(plan.fluid.evenRate)};
  const ODD_RATE = ${float(plan.fluid.oddRate)};

fn collide(sum: f32, excess: f32, c: vec3f, share: f32, here: Moments) -> vec2f {
  let u = here.velocity;
  let along = dot(c, u);
  var change = vec2f(
    EVEN_RATE * (share / 3 * (here.density + inertialPart(c, u)) - sum),
    ODD_RATE * (share * along - excess));
#if ${plan.coupling.spreads || plan.fluid.meanVelocity || isForced(plan)}
  let push = dot(c, here.force);
  change += share * vec2f((1 - EVEN_RATE / 2) * (3 * along * push - dot(u, here.force)), (1 - ODD_RATE / 2) * push);
#endif
  return change;
}
`;

/**
 * Regularised (Latt and Chopard 2006): the populations are rebuilt from the density, the momentum and the shear stress,
 * and all else is dropped. The stress relaxes at Smagorinsky's viscosity, which follows from the stress itself.
 */
const turbulentCode = (plan: Plan) => wgsl`
${spongeCode(plan)}

// From the second moments that arrive to those that leave: xx, yy, zz, and yz, zx, xy.
fn relaxed(cell: vec3i, start: Moments, normal: vec3f, shear: vec3f) -> Moments {
  var here = start;
  let u = here.velocity;
  let forcedNormal = u * here.force;
  let forcedShear = 0.5 * (u.yzx * here.force.zxy + u.zxy * here.force.yzx);
  let stretching = normal - u * u + forcedNormal;
  let normalStress = IN_USE * (stretching - dot(stretching, IN_USE) / DIMENSIONS);
  let shearStress = shear - u.yzx * u.zxy + forcedShear;
  let stress = sqrt(dot(normalStress, normalStress) + 2 * dot(shearStress, shearStress));
  let time = 0.5 + 3 * (${float(plan.fluid.viscosity)} + spongeViscosityAt(centreOf(cell)));
  let kept = 1 - 2 / (time + sqrt(time * time + ${float(18 * Math.SQRT2 * smagorinsky ** 2)} * stress));
  here.normal = u * u + forcedNormal + kept * normalStress;
  here.shear = u.yzx * u.zxy + forcedShear + kept * shearStress;
  return here;
}

fn collide(sum: f32, excess: f32, c: vec3f, share: f32, here: Moments) -> vec2f {
  let second = dot(1.5 * c * c - 0.5 + isotropyOf(c) / 3, here.normal) + 3 * dot(c.yzx * c.zxy, here.shear);
  return share * vec2f(here.density / 3 + second, dot(c, here.velocity + 0.5 * here.force)) - vec2f(sum, excess);
}
`;

export const collisionCode = (plan: Plan) => wgsl`
struct Moments { density: f32, velocity: vec3f, force: vec3f, normal: vec3f, shear: vec3f }
${(plan.fluid.isTurbulent ? turbulentCode : laminarCode)(plan)}
`;
