import type { Plan } from "../../src/plan/plan.ts";
import { faultCode } from "../common/faults.ts";
import { faceCode } from "../fluid/faces.ts";
import { each, float, wgsl, type Kernel } from "../kernel.ts";
import { binCode } from "./bins.ts";
import { separationCode } from "./separation.ts";

export const listNeighbours = (plan: Plan): Kernel => ({
  threads: plan.bodies.length,
  reads: ["bodies", "motions", "bins"],
  writes: ["neighbourLists", "neighbours"],
  atomics: ["status"],
  code: wgsl`
${binCode(plan)}
${faceCode(plan)}
${faultCode}
${separationCode}

const SKIN = ${float(plan.contact.skin)};

var<private> owner: Body;
var<private> place: Place;
var<private> count: u32;

// Kept in order, so that forces add up in the same order however the bins were filled.
fn insert(id: u32, partner: u32) {
  if count == owner.neighbourRoom {
    reportFault(fullListFault, id);
    return;
  }
  var slot = owner.firstNeighbour + count;
  for (; slot > owner.firstNeighbour && neighbours[slot - 1].partner > partner; slot--) {
    neighbours[slot] = neighbours[slot - 1];
  }
  neighbours[slot].partner = partner;
  count++;
}

fn consider(id: u32, other: u32) {
  let apart = separation(place, Place(motions[other].cell, motions[other].fraction));
  let isNear = length(apart) < owner.radius + bodies[other].radius + SKIN;
  if isNear && other != id && motions[other].retiredAt == 0 { insert(id, other); }
}

fn searchBins(id: u32) {
  let reach = vec3i(ceil((owner.radius + LARGEST_BINNED + SKIN) / vec3f(CELLS / BINS)));
  let home = binOf(place.cell);
  let low = select(max(home - reach, vec3i(0)), home - reach, PERIODIC);
  let counts = min(select(min(home + reach, BINS - 1), home + reach, PERIODIC) - low + 1, BINS);
  for (var i = 0u; i < u32(counts.x * counts.y * counts.z); i++) {
    let bin = vec3i(vec3u(low + reach * BINS + pointOf(i, counts)) % vec3u(BINS));
    for (var other = bins[binIndex(bin)]; other != NONE; other = bins[BIN_COUNT + other]) { consider(id, other); }
  }
}

fn run(id: u32) {
  if !isRebuilding() { return; }
  owner = bodies[id];
  place = Place(motions[id].cell, motions[id].fraction);
  if owner.isFree == 1 && motions[id].retiredAt == 0 {
    searchBins(id);
    ${each(plan.contact.oversize, (other) => `consider(id, ${other});`)}
    for (var rank = 0u; rank < FACE_COUNT; rank++) {
      let face = faceOf(rank);
      if face.kind != OUTFLOW && distanceTo(face, place) < owner.radius + SKIN { insert(id, BODY_COUNT + rank); }
    }
  }
  neighbourLists[id] = NeighbourList(vec3f(), count);
}`,
});
