// A face of fixed pressure would reflect sound. This gives the outflow the pressure of the plane wave that carries its
// excess flow, so the wave leaves. Once as much flows out as in, that pressure is zero.
import { outflowResponse } from "../../src/plan/faces.ts";
import { soundSpeed } from "../../src/plan/lattice.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { treeSumCode } from "../common/tree-sum.ts";
import { float, wgsl, workgroupSize, type Kernel } from "../kernel.ts";

export const balanceOutflow = ({ faces }: Plan): Kernel => ({
  threads: workgroupSize,
  reads: ["faceLinks"],
  writes: ["outflowDensity"],
  code: wgsl`
${treeSumCode}

fn run(thread: u32) {
  var massLost = 0.0;
  for (var index = thread; index < ${faces.crossableCellCount}; index += THREADS) {
    massLost += faceLinks[${faces.wordsPerCell} * index + ${faces.linksPerCell}];
  }
  let waveDensity = sumOverThreads(thread, vec4f(massLost)).x / ${float(faces.outflowArea * soundSpeed)};
  if thread == 0 { outflowDensity[0] += ${float(outflowResponse)} * (waveDensity - outflowDensity[0]); }
}`,
});
