// Works out the populations that enter through the faces. They are stored apart, since their words are still in use.
import type { Plan } from "../../src/plan/plan.ts";
import { wgsl, type Kernel } from "../kernel.ts";
import { faceCode } from "./faces.ts";
import { populationCode } from "./populations.ts";

export const gatherFaces = (plan: Plan): Kernel => ({
  threads: plan.faces.cellCount,
  reads: ["populations", "outflowDensity"],
  writes: ["faceLinks"],
  code: wgsl`
${populationCode(plan)}
${faceCode(plan)}

fn sent(cell: vec3i, direction: u32) -> f32 {
  return populationsAt(direction / 2, portOf(cell, direction, clock.step + 1));
}

struct Crossing { firstRank: u32, bounces: bool, flowsOut: bool, wallVelocity: vec3f, blocked: vec3i, mirror: vec3i }

fn crossingOf(cell: vec3i, c: vec3i) -> Crossing {
  var crossing = Crossing(NONE, false, false, vec3f(), vec3i(), vec3i(1));
  var isSet = vec3(false);
  for (var rank = 0u; rank < FACE_COUNT; rank++) {
    let face = faceOf(rank);
    if !isBeyond(face, cell + c) { continue; }
    let normal = abs(face.normal);
    crossing.firstRank = min(crossing.firstRank, rank);
    crossing.blocked += normal;
    crossing.mirror -= 2 * normal * i32(face.kind == SLIP);
    crossing.flowsOut |= face.kind == OUTFLOW;
    crossing.bounces |= face.kind == SOLID;
    // At an edge each face sets the flow through itself. Otherwise a lid would pump fluid through the side walls.
    let velocity = faceVelocity(rank, centreOf(cell) + 0.5 * vec3f(c), f32(clock.step) + 0.5);
    let isOurs = (normal == vec3i(1)) & vec3(face.kind != OUTFLOW);
    crossing.wallVelocity = select(crossing.wallVelocity + select(velocity, vec3f(), isSet), velocity, isOurs);
    isSet |= isOurs;
  }
  return crossing;
}

fn entering(cell: vec3i, exit: u32, leaving: f32, crossing: Crossing) -> f32 {
  let c = velocityOf(exit);
#if ${plan.faces.list.some(({ type }) => type === "slip" || type === "outflow")}
  if !crossing.bounces {
    // The cell beyond the face is a mirror image of the one inside it, or at an outflow a copy.
    let source = cellBeside(cell, c * (1 - crossing.blocked));
    var population = 0.0;
    var density = 0.0;
    for (var direction = 0u; direction <= REST; direction++) {
      let isWanted = all(velocityOf(direction) == -c * crossing.mirror);
      if !(isWanted || crossing.flowsOut) { continue; }
      let value = sent(source, direction);
      density += value;
      if isWanted { population = value; }
    }
    return population + select(0, 2 * weightOf(exit) * (outflowDensity[0] - density), crossing.flowsOut);
  }
#endif
  return leaving - 6 * weightOf(exit) * dot(vec3f(c), crossing.wallVelocity);
}

fn run(index: u32) {
  let here = faceCellAt(index);
  var massLost = 0.0;
  for (var link = 0u; link < LINKS; link++) {
    let exit = exitOf(here.face, link);
    let crossing = crossingOf(here.cell, velocityOf(exit));
    let leaving = sent(here.cell, exit);
    let population = entering(here.cell, exit, leaving, crossing);
    faceLinks[(LINKS + 1) * index + link] = population;
    if crossing.firstRank == here.rank { massLost += leaving - population; }
  }
  faceLinks[(LINKS + 1) * index + LINKS] = massLost;
}`,
});
