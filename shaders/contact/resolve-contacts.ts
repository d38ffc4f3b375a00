// One sub-step of drift, kick and drift. Each body gathers its own forces, so nothing needs an atomic.
import type { Plan } from "../../src/plan/plan.ts";
import { faceCode } from "../fluid/faces.ts";
import { float, vec3f, wgsl, type Kernel } from "../kernel.ts";
import { separationCode } from "./separation.ts";

export const resolveContacts = (plan: Plan): Kernel => ({
  threads: plan.bodies.length,
  reads: ["bodies", "motions", "loads", "neighbourLists", "neighbours"],
  writes: ["flights"],
  code: wgsl`
${faceCode(plan)}
${separationCode}

const SUB_STEP = ${float(1 / plan.contact.subSteps)};

// A body half-way through the sub-step.
struct Mover { place: Place, velocity: vec3f, mobility: f32, radius: f32 }

fn moverOf(id: u32) -> Mover {
  let flight = flights[subStep % 2 * BODY_COUNT + id];
  let velocity = motions[id].velocity + flight.kick;
  let place = Place(motions[id].cell, motions[id].fraction + flight.travel + 0.5 * SUB_STEP * velocity);
  return Mover(place, velocity, f32(bodies[id].isFree) / loads[id].mass, bodies[id].radius);
}

struct Encounter { normal: vec3f, gap: f32, closing: f32, mass: f32, diameter: f32 }

fn encounter(mover: Mover, partner: u32) -> Encounter {
  if partner >= BODY_COUNT {
    let face = faceOf(partner - BODY_COUNT);
    let normal = vec3f(face.normal);
    let gap = distanceTo(face, mover.place) - mover.radius;
    return Encounter(normal, gap, dot(mover.velocity, normal), 1 / mover.mobility, 2 * mover.radius);
  }
  let other = moverOf(partner);
  let apart = separation(mover.place, other.place);
  let normal = normalize(apart);
  let gap = length(apart) - (mover.radius + other.radius);
  let closing = dot(mover.velocity - other.velocity, normal);
  return Encounter(normal, gap, closing, 1 / (mover.mobility + other.mobility), 2 * min(mover.radius, other.radius));
}

fn run(id: u32) {
  let body = bodies[id];
  var flight = flights[subStep % 2 * BODY_COUNT + id];
  if body.isFree == 1 && motions[id].retiredAt == 0 {
    let mover = moverOf(id);
    let load = loads[id];
    var force = load.force + (body.density - 1) * body.volume * ${vec3f(plan.gravity)};
    for (var i = 0u; i < neighbourLists[id].count; i++) {
      let met = encounter(mover, neighbours[body.firstNeighbour + i].partner);
      if met.gap >= 0 { continue; }
      force -= met.normal * met.mass * (${float(plan.contact.damping)} * met.closing - ${float(plan.contact.stiffness)} * met.gap);
      flight.overlap = max(flight.overlap, -met.gap / met.diameter);
    }
    let kick = SUB_STEP * force / load.mass;
    let spinKick = SUB_STEP * load.torque / load.inertia;
    flight.travel += SUB_STEP * (mover.velocity + 0.5 * kick);
    flight.turn += SUB_STEP * (motions[id].spin + flight.spinKick + 0.5 * spinKick);
    flight.kick += kick;
    flight.spinKick += spinKick;
  }
  flights[(subStep + 1) % 2 * BODY_COUNT + id] = flight;
}`,
});
