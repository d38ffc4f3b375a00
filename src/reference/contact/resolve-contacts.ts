import { separation } from "../../geometry/box.ts";
import { add, addScaled, divide, dot, length, normalise, perAxis, scale, subtract } from "../../geometry/vector.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { distanceTo, placeOf } from "./separation.ts";

export function resolveContacts(plan: Plan, state: State, { round }: Clock): void {
  const { bodies, motions, loads, flights } = state;
  const { stiffness, damping, subSteps } = plan.contact;
  const subStep = 1 / subSteps;
  const movers = bodies.map(({ radius, isFree }, id) => {
    const { kick, travel } = flights[(round % 2) * bodies.length + id];
    const velocity = add(motions[id].velocity, kick);
    const place = addScaled(add(placeOf(motions[id]), travel), velocity, subStep / 2);
    return { place, velocity, radius, mobility: isFree / loads[id].mass };
  });

  function encounter({ place, velocity, radius, mobility }: (typeof movers)[number], partner: number) {
    if (partner >= bodies.length) {
      const face = plan.faces.list[partner - bodies.length];
      const normal = perAxis((axis) => (axis === face.axis ? face.side : 0));
      const gap = distanceTo(plan, face, place) - radius;
      return { normal, gap, closing: dot(velocity, normal), mass: 1 / mobility, diameter: 2 * radius };
    }
    const other = movers[partner];
    const apart = separation(plan.grid, place, other.place);
    const [normal, gap] = [normalise(apart), length(apart) - radius - other.radius];
    const closing = dot(subtract(velocity, other.velocity), normal);
    return {
      normal,
      gap,
      closing,
      mass: 1 / (mobility + other.mobility),
      diameter: 2 * Math.min(radius, other.radius),
    };
  }

  for (const [id, body] of bodies.entries()) {
    const flight = { ...flights[(round % 2) * bodies.length + id] };
    flights[((round + 1) % 2) * bodies.length + id] = flight;
    if (!body.isFree || motions[id].retiredAt) continue;

    let force = addScaled(loads[id].force, plan.gravity, (body.density - 1) * body.volume);
    for (let i = 0; i < state.neighbourLists[id].count; i++) {
      const met = encounter(movers[id], state.neighbours[body.firstNeighbour + i].partner);
      if (met.gap >= 0) continue;
      force = addScaled(force, met.normal, -met.mass * (damping * met.closing - stiffness * met.gap));
      flight.overlap = Math.max(flight.overlap, -met.gap / met.diameter);
    }
    const kick = scale(force, subStep / loads[id].mass);
    const spinKick = scale(divide(loads[id].torque, loads[id].inertia), subStep);
    flight.travel = addScaled(flight.travel, addScaled(movers[id].velocity, kick, 0.5), subStep);
    flight.turn = addScaled(flight.turn, addScaled(add(motions[id].spin, flight.spinKick), spinKick, 0.5), subStep);
    flight.kick = add(flight.kick, kick);
    flight.spinKick = add(flight.spinKick, spinKick);
  }
}
