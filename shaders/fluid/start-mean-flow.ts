import type { Plan } from "../../src/plan/plan.ts";
import { declareState } from "../../src/plan/state.ts";
import { treeSumCode } from "../common/tree-sum.ts";
import { vec3f, wgsl, workgroupSize, type Kernel } from "../kernel.ts";

export const startMeanFlow = (plan: Plan): Kernel => ({
  threads: workgroupSize,
  reads: ["tallies"],
  writes: ["meanFlow"],
  code: wgsl`
${treeSumCode}

fn run(thread: u32) {
  var velocity = vec3f();
  for (var i = thread; i < ${declareState(plan).tallies.length}; i += THREADS) { velocity += tallies[i].velocity; }
  let mean = sumOverThreads(thread, vec4f(velocity, 0)).xyz / f32(CELL_COUNT);
  if thread == 0 { meanFlow[0] = MeanFlow(vec3f(), ${vec3f(plan.fluid.meanVelocity ?? [0, 0, 0])} - mean); }
}`,
});
