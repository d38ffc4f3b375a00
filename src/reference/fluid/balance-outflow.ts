import { outflowResponse } from "../../plan/faces.ts";
import { soundSpeed } from "../../plan/lattice.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";

export function balanceOutflow({ faces }: Plan, { faceLinks, outflowDensity }: State): void {
  let massLost = 0;
  for (let index = 0; index < faces.crossableCellCount; index++) {
    massLost += faceLinks[faces.wordsPerCell * index + faces.linksPerCell];
  }
  const waveDensity = massLost / faces.outflowArea / soundSpeed;
  outflowDensity[0] += outflowResponse * (waveDensity - outflowDensity[0]);
}
