import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { faceCells } from "./faces.ts";
import { portOf } from "./populations.ts";

export function scatterFaces(plan: Plan, { populations, faceLinks }: State, { step }: Clock): void {
  for (const { face, cell, word } of faceCells(plan)) {
    for (const [link, exit] of face.exits.entries())
      populations[portOf(plan, cell, exit, step)] = faceLinks[word + link];
  }
}
