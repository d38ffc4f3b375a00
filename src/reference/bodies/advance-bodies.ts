import { turned } from "../../geometry/quaternion.ts";
import { add, addScaled, axes, length, multiply, subtract, type Vec3 } from "../../geometry/vector.ts";
import { smoothingSpeed } from "../../plan/coupling.ts";
import { speedLimit } from "../../plan/fluid.ts";
import type { Grid } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { Motion } from "../../plan/state-records.ts";
import { rebuildWord, type State } from "../../plan/state.ts";
import { exceeds, reportFault } from "../common/faults.ts";
import { isBeyond } from "../fluid/faces.ts";

export function advanceBodies(plan: Plan, state: State, clock: Clock): void {
  const outflows = plan.faces.list.filter(({ type }) => type === "outflow");
  for (const [id, body] of state.bodies.entries()) {
    const [motion, load, list] = [state.motions[id], state.loads[id], state.neighbourLists[id]];
    if (motion.retiredAt) continue;
    const flight = state.flights[(plan.contact.subSteps % 2) * state.bodies.length + id];
    const markerInertia = addScaled(load.inertia, body.inertia, -body.density);
    motion.force = addScaled(load.force, flight.kick, -load.markerDrag);
    motion.torque = subtract(load.torque, multiply(markerInertia, flight.spinKick));
    if (!body.isFree) continue;

    const smoothed = (value: Vec3, latest: Vec3) =>
      addScaled(value, subtract(latest, value), smoothingSpeed / body.diameter);
    motion.acceleration = smoothed(motion.acceleration, flight.kick);
    motion.spinAcceleration = smoothed(motion.spinAcceleration, flight.spinKick);
    motion.velocity = add(motion.velocity, flight.kick);
    motion.spin = add(motion.spin, flight.spinKick);
    motion.orientation = turned(motion.orientation, flight.turn);
    travel(plan.grid, motion, flight.travel);
    motion.overlap = flight.overlap;
    motion.peakOverlap = Math.max(motion.peakOverlap, flight.overlap);
    if (outflows.some((face) => isBeyond(plan, face, motion.cell))) motion.retiredAt = clock.step + 1;
    if (exceeds(motion.velocity, speedLimit)) reportFault(state, clock, "bodySpeed", id);

    list.drift = add(list.drift, flight.travel);
    const driftForeseen = length(list.drift) + 2 * length(motion.velocity);
    if (driftForeseen > plan.contact.skin / 2 || motion.retiredAt) state.status[rebuildWord] = clock.step + 1;
  }
}

function travel({ size, periodic }: Grid, motion: Motion, distance: Vec3): void {
  for (const axis of axes) {
    const whole = Math.floor(motion.fraction[axis] + distance[axis]);
    const laps = periodic[axis] ? Math.floor((motion.cell[axis] + whole) / size[axis]) : 0;
    motion.fraction[axis] += distance[axis] - whole;
    motion.cell[axis] += whole - laps * size[axis];
    motion.laps[axis] += laps;
  }
}
