import { smoothingSpeed } from "../../src/plan/coupling.ts";
import { speedLimit } from "../../src/plan/fluid.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { rebuildWord } from "../../src/plan/state.ts";
import { faultCode } from "../common/faults.ts";
import { quaternionCode } from "../common/quaternion.ts";
import { faceCode } from "../fluid/faces.ts";
import { float, wgsl, type Kernel } from "../kernel.ts";

export const advanceBodies = (plan: Plan): Kernel => ({
  threads: plan.bodies.length,
  reads: ["bodies", "loads", "flights"],
  writes: ["motions", "neighbourLists"],
  atomics: ["status"],
  code: wgsl`
${faultCode}
${quaternionCode}
${faceCode(plan)}

// Fractions are multiples of this, so that adding travel to one is exact.
const GRAIN = 0x1p-22f;

fn travelled(start: Motion, travel: vec3f) -> Motion {
  var motion = start;
  let owed = travel + motion.creep;
  let paid = GRAIN * round(owed / GRAIN);
  motion.creep = owed - paid;
  let whole = floor(motion.fraction + paid);
  motion.fraction += paid - whole;
  let cell = motion.cell + vec3i(whole);
  motion.cell = select(cell, cellWithin(cell), PERIODIC);
  motion.laps += (cell - motion.cell) / CELLS;
  return motion;
}

fn hasLeft(cell: vec3i) -> bool {
  for (var rank = 0u; rank < FACE_COUNT; rank++) {
    if faceOf(rank).kind == OUTFLOW && isBeyond(faceOf(rank), cell) { return true; }
  }
  return false;
}

fn run(id: u32) {
  let body = bodies[id];
  var motion = motions[id];
  if motion.retiredAt != 0 { return; }
  let load = loads[id];
  let flight = flights[${plan.contact.subSteps % 2} * BODY_COUNT + id];
  motion.force = load.force - load.markerDrag * flight.kick;
  motion.torque = load.torque - (load.inertia - body.density * body.inertia) * flight.spinKick;

  if body.isFree == 1 {
    let smoothing = ${float(smoothingSpeed)} / body.diameter;
    motion.acceleration += smoothing * (flight.kick - motion.acceleration);
    motion.spinAcceleration += smoothing * (flight.spinKick - motion.spinAcceleration);
    motion.velocity += flight.kick;
    motion.spin += flight.spinKick;
    motion.orientation = turned(motion.orientation, flight.turn);
    motion = travelled(motion, flight.travel);
    motion.overlap = flight.overlap;
    motion.peakOverlap = max(motion.peakOverlap, flight.overlap);
    if hasLeft(motion.cell) { motion.retiredAt = clock.step + 1; }
    if exceeds(motion.velocity, ${float(speedLimit)}) { reportFault(bodySpeedFault, id); }

    let drift = neighbourLists[id].drift + flight.travel;
    neighbourLists[id].drift = drift;
    let driftForeseen = length(drift) + 2 * length(motion.velocity);
    if driftForeseen > ${float(plan.contact.skin / 2)} || motion.retiredAt != 0 {
      atomicStore(&status[${rebuildWord}], clock.step + 1);
    }
  }
  motions[id] = motion;
}`,
});
