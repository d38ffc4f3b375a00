// A face of fixed pressure would reflect sound. This gives the outflow the pressure of the plane wave that carries its
// excess flow, so the wave leaves. Once as much flows out as in, that pressure is zero.
import { outflowResponse } from "../../src/plan/faces.ts";
import { soundSpeed } from "../../src/plan/lattice.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { imbalanceLimit, watchLimits, type BalanceWatch } from "../../src/plan/watches.ts";
import { watchCode } from "../common/faults.ts";
import { treeSumCode } from "../common/tree-sum.ts";
import { float, wgsl, workgroupSize, type Kernel } from "../kernel.ts";
import { faceCode } from "./faces.ts";

const balanceCode = (plan: Plan, { span, grace, leastInflow }: BalanceWatch) => wgsl`
${watchCode}

// What enters an incompressible flow must leave it. Sound is averaged out.
fn watchBalance(inflow: f32, kept: f32) {
  var balance = massBalance[0];
  balance.inflow += (inflow - balance.inflow) / ${float(span)};
  balance.kept += (kept - balance.kept) / ${float(span)};
  balance.peakInflow = max(balance.peakInflow, balance.inflow);
  balance.steps = min(balance.steps + 1, ${grace});
  massBalance[0] = balance;
  if balance.steps < ${grace} { return; }
  let imbalance = abs(balance.kept) / max(balance.peakInflow, ${float(leastInflow)});
  watch(imbalanceWatch, imbalance, ${float(watchLimits(plan).imbalance)}, 0);
  if imbalance > ${float(imbalanceLimit)} && atomicLoad(&status[compressionWatch]) != NONE { reportFault(blockageFault, 0); }
}
`;

export const balanceOutflow = (plan: Plan): Kernel => ({
  threads: workgroupSize,
  reads: ["faceLinks"],
  writes: ["outflowDensity", "massBalance"],
  atomics: ["status"],
  code: wgsl`
${treeSumCode}
${faceCode(plan)}
${plan.balanceWatch ? balanceCode(plan, plan.balanceWatch) : ""}

fn run(thread: u32) {
  var massLost = 0.0;
  var inflow = 0.0;
  for (var index = thread; index < ${plan.faces.crossableCellCount}; index += THREADS) {
    let lost = faceLinks[WORDS * index + LINKS];
    massLost += lost;
    if faceCellAt(index).face.kind != OUTFLOW { inflow += max(0, -lost); }
  }
  let sums = sumOverThreads(thread, vec4f(massLost, inflow, 0, 0));
  if thread != 0 { return; }
  let waveDensity = sums.x / ${float(plan.faces.outflowArea * soundSpeed)};
  outflowDensity[0] += ${float(outflowResponse)} * (waveDensity - outflowDensity[0]);
#if ${plan.balanceWatch !== undefined}
  watchBalance(sums.y, -sums.x);
#endif
}`,
});
