import type { Plan } from "../../src/plan/plan.ts";
import { wgsl, type Kernel } from "../kernel.ts";
import { faceCode } from "./faces.ts";
import { populationCode } from "./populations.ts";

export const scatterFaces = (plan: Plan): Kernel => ({
  threads: plan.faces.cellCount,
  reads: ["faceLinks"],
  writes: ["populations"],
  code: wgsl`
${populationCode(plan)}
${faceCode(plan)}

fn run(index: u32) {
  let here = faceCellAt(index);
  for (var link = 0u; link < LINKS; link++) {
    let exit = exitOf(here.face, link);
    // A link through an edge belongs to the first of its faces.
    var isOurs = true;
    for (var rank = 0u; rank < FACE_COUNT; rank++) {
      isOurs &= rank >= here.rank || !isBeyond(faceOf(rank), here.cell + velocityOf(exit));
    }
    if isOurs { setPopulations(exit / 2, portOf(here.cell, exit, clock.step), faceLinks[WORDS * index + link]); }
  }
}`,
});
