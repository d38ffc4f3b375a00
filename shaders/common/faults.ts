import { faults, faultWord } from "../../src/plan/state.ts";
import { each, wgsl } from "../kernel.ts";

/** Needs `status` as atomics. */
export const faultCode = wgsl`
${each(faults, (fault) => `const ${fault}Fault = ${faultWord(fault)}u;`)}

// Keeps the first step, and the lowest place within it, so that the report does not depend on thread order.
fn reportFault(fault: u32, place: u32) {
  if atomicMin(&status[fault], clock.step) >= clock.step {
    atomicMin(&status[fault + 1], place);
  }
}

// A compiler may assume that there is no NaN, so this compares bits. NaN's are above those of every number.
fn exceeds(v: vec3f, bound: f32) -> bool {
  return (bitcast<u32>(dot(v, v)) & 0x7fffffffu) > bitcast<u32>(bound * bound);
}
`;
