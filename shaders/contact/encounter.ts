import type { Plan } from "../../src/plan/plan.ts";
import { containerCode, distanceCode } from "../bodies/distance.ts";
import { rigidCode } from "../bodies/rigid.ts";
import { faceCode } from "../fluid/faces.ts";
import { wgsl } from "../kernel.ts";
import { hullCode } from "./hull.ts";
import { separationCode } from "./separation.ts";

/** The geometry and relative motion of a pair, for both contact models. Needs `bodies`, `motions` and `loads`. */
export const encounterCode = (plan: Plan) => wgsl`
${faceCode(plan)}
${rigidCode(plan)}
${separationCode}
${hullCode(plan)}
${distanceCode}
${containerCode}

// A face of the box is a mover that nothing moves.
struct Mover {
  place: Place, velocity: vec3f, spin: vec3f, hull: Hull,
  mobility: f32, spinMobility: vec3f, diameter: f32, friction: f32, decay: f32,
}

// A body a time "lead" beyond its flight so far.
fn moverOf(id: u32, flight: Flight, lead: f32) -> Mover {
  let body = bodies[id];
  let motion = motions[id];
  let velocity = motion.velocity + flight.kick;
  let spin = motion.spin + flight.spinKick;
  let frame = frameOf(body, turned(motion.orientation, flight.turn + lead * spin));
  let hull = Hull(body.rounding, mat3x3f(body.hullPart0, body.hullPart1, body.hullPart2), frame);
  let place = Place(motion.cell, motion.fraction + flight.travel + lead * velocity);
  let isFree = f32(body.isFree);
  return Mover(place, velocity, spin, hull, isFree / loads[id].mass, isFree / loads[id].inertia, body.diameter, body.friction, body.decay);
}

// How fast a body's surface yields to unit force along a direction.
fn mobilityAlong(mover: Mover, arm: vec3f, direction: vec3f) -> f32 {
  let lever = toBody(mover.hull.frame, cross(arm, direction));
  return mover.mobility + dot(lever, mover.spinMobility * lever);
}

const BODY = 100u;

// The arms meet in the middle of the gap. The slip is that of the first surface over the second.
struct Encounter { first: Mover, second: Mover, kind: u32, met: Approach, slip: vec3f }

// The point of a body that is nearest its container's wall. Any but a sphere is searched from the end of each of its axes.
fn approachToWall(mover: Mover) -> Approach {
  let container = bodies[min(CONTAINER, BODY_COUNT - 1)];
  let motion = motions[min(CONTAINER, BODY_COUNT - 1)];
  let isRound = all(mover.hull.parts[0] == vec3f());
  var nearest = Approach(vec3f(), 1e30, vec3f(), vec3f());
  for (var end = 0u; end < select(2 * DIMENSIONS, 1u, isRound); end++) {
    let direction = toWorld(mover.hull.frame, select(vec3f(), vec3f(2 * f32(end % 2) - 1), vec3u(0, 1, 2) == vec3u(end / 2)));
    let start = select(farthestPoint(mover.hull, direction), vec3f(), isRound);
    let normal = wallNormal(container, motion, mover.place.cell, mover.place.offset + start);
    let reach = farthestPoint(mover.hull, normal);
    let gap = depthIn(container, motion, mover.place.cell, mover.place.offset + reach);
    if gap < nearest.gap { nearest = Approach(normal, gap, reach, vec3f()); }
  }
  return nearest;
}

// The barrier after the last face is the container.
fn wallEncounter(mover: Mover, rank: u32, elapsed: f32) -> Encounter {
  let face = faceOf(rank);
  var normal = vec3f(face.normal);
  var reach = farthestPoint(mover.hull, normal);
  var gap = distanceTo(face, mover.place) - dot(reach, normal);
#if ${plan.containerId >= 0}
  if rank == FACE_COUNT {
    let met = approachToWall(mover);
    normal = met.normal;
    reach = met.arm;
    gap = met.gap;
  }
#endif
  let arm = reach + gap * normal;
  let point = vec3f(mover.place.cell) + mover.place.offset + arm;
  let wallVelocity = (1 - abs(normal)) * faceVelocity(rank, point, f32(clock.step) + elapsed);
  var wall = mover;
  wall.mobility = 0;
  wall.spinMobility = vec3f();
  if face.kind == SLIP { wall.friction = 0; }
  return Encounter(mover, wall, face.kind, Approach(normal, gap, arm, vec3f()), mover.velocity + cross(mover.spin, arm) - wallVelocity);
}

// Both bodies work this out with the lower number first, so they get the same bits and their forces cancel exactly.
fn bodyEncounter(own: Mover, other: Mover, isSecond: bool, guess: vec3f, elapsed: f32) -> Encounter {
  var a = own;
  var b = other;
  if isSecond {
    a = other;
    b = own;
  }
  let image = separation(a.place, b.place, elapsed);
  var met = approach(a.hull, b.hull, image.apart, guess);
  met.arm += 0.5 * met.gap * met.normal;
  met.partnerArm = met.arm - image.apart;
  let slip = a.velocity + cross(a.spin, met.arm) - (b.velocity + cross(b.spin, met.partnerArm) + image.slide);
  return Encounter(a, b, BODY, met, slip);
}
`;
