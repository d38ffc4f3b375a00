// The lower level of a tree of sums. The host adds the tallies in float64.
import type { Plan } from "../../src/plan/plan.ts";
import { declareState } from "../../src/plan/state.ts";
import { wgsl, type Kernel } from "../kernel.ts";

export function tallyFlow(plan: Plan): Kernel {
  const threads = declareState(plan).tallies.length;
  return {
    threads,
    reads: ["flow", "solid"],
    writes: ["tallies"],
    code: wgsl`
fn run(thread: u32) {
  var tally: Tally;
  for (var index = thread; index < CELL_COUNT; index += ${threads}) {
    let u = flowAt(index).xyz;
    let isOpen = f32(1 - ((solid[index / 32] >> (index % 32)) & 1));
    tally.velocity += u;
    tally.topSpeed = max(tally.topSpeed, isOpen * length(u));
    tally.openEnergy += isOpen * 0.5 * dot(u, u);
    tally.openDensity += isOpen * flowAt(index).w;
    tally.openCells += isOpen;
  }
  tallies[thread] = tally;
}`,
  };
}
