import type { Plan } from "../../src/plan/plan.ts";
import { declareState } from "../../src/plan/state.ts";
import { treeSumCode } from "../common/tree-sum.ts";
import { vec3f, wgsl, workgroupSize, type Kernel } from "../kernel.ts";

/** Needs `tallies`, in a kernel of one workgroup. */
export const shortfallCode = (plan: Plan) => wgsl`
${treeSumCode}

fn shortfallOf(thread: u32) -> vec3f {
  var velocity = vec3f();
  for (var i = thread; i < ${declareState(plan).tallies.length}; i += THREADS) { velocity += tallies[i].velocity; }
  return ${vec3f(plan.fluid.meanVelocity ?? [0, 0, 0])} - sumOverThreads(thread, vec4f(velocity, 0)).xyz / f32(CELL_COUNT);
}
`;

export const startMeanFlow = (plan: Plan): Kernel => ({
  threads: workgroupSize,
  reads: ["tallies"],
  writes: ["meanFlow"],
  code: wgsl`
${shortfallCode(plan)}

fn run(thread: u32) {
  let shortfall = shortfallOf(thread);
  if thread == 0 { meanFlow[0] = MeanFlow(vec3f(), shortfall); }
}`,
});
