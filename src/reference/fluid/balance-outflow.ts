import { outflowResponse } from "../../plan/faces.ts";
import { soundSpeed } from "../../plan/lattice.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import { none, watchWord, type State } from "../../plan/state.ts";
import { imbalanceLimit, watchLimits } from "../../plan/watches.ts";
import { reportFault, watch } from "../common/faults.ts";

export function balanceOutflow(plan: Plan, state: State, clock: Clock): void {
  const { faces } = plan;
  const { faceLinks, outflowDensity } = state;
  let massLost = 0;
  let inflow = 0;
  for (const { type, firstCell, cellCount } of faces.list.filter((face) => face.firstCell < faces.crossableCellCount)) {
    for (let index = firstCell; index < firstCell + cellCount; index++) {
      const lost = faceLinks[faces.wordsPerCell * index + faces.linksPerCell];
      massLost += lost;
      if (type !== "outflow") inflow += Math.max(0, -lost);
    }
  }
  const waveDensity = massLost / faces.outflowArea / soundSpeed;
  outflowDensity[0] += outflowResponse * (waveDensity - outflowDensity[0]);
  watchBalance(plan, state, clock, inflow, -massLost);
}

function watchBalance(plan: Plan, state: State, clock: Clock, inflow: number, kept: number): void {
  if (!plan.balanceWatch) return;
  const { span, grace, leastInflow } = plan.balanceWatch;
  const [balance] = state.massBalance;
  balance.inflow += (inflow - balance.inflow) / span;
  balance.kept += (kept - balance.kept) / span;
  balance.peakInflow = Math.max(balance.peakInflow, balance.inflow);
  balance.steps = Math.min(balance.steps + 1, grace);
  if (balance.steps < grace) return;
  const imbalance = Math.abs(balance.kept) / Math.max(balance.peakInflow, leastInflow);
  watch(state, clock, "imbalance", imbalance, watchLimits(plan).imbalance, 0);
  if (imbalance > imbalanceLimit && state.status[watchWord("compression")] !== none)
    reportFault(state, clock, "blockage", 0);
}
