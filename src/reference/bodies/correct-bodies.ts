import { add, addScaled, cross, perAxis, scale, subtract, sum, total, type Vec3 } from "../../geometry/vector.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import { inertiaAt } from "../../plan/projection.ts";
import type { State } from "../../plan/state.ts";
import { patchesOf } from "../coupling/markers.ts";
import { frameOf, timesInertia } from "./rigid.ts";

export function correctBodies(plan: Plan, state: State, { step, round }: Clock): void {
  for (const [id, body] of state.bodies.entries()) {
    const [motion, own, patches] = [state.motions[id], state.corrections[id], patchesOf(state, body)];
    if (motion.absence) continue;
    const [force, torque] = [sum(patches.map((patch) => patch.force)), sum(patches.map((patch) => patch.torque))];
    const area = Math.max(1, total(patches.map((patch) => patch.area)));
    own.slip = total(patches.map(({ slip }) => slip)) / area;
    Object.assign(motion, { force, torque });
    if (!body.isFree) continue;

    const frame = frameOf(body, motion.orientation);
    const precession = cross(motion.spin, timesInertia(frame, body.inertia, motion.spin));
    if (round === 0) {
      const [load, { kick, spinKick }] = [
        state.loads[id],
        state.flights[(plan.contact.rounds % 2) * state.bodies.length + id],
      ];
      Object.assign(own, {
        lastImpulse: own.impulse,
        lastAngularImpulse: own.angularImpulse,
        change: kick,
        spinChange: spinKick,
      });
      own.applied = subtract(scale(kick, load.mass), load.force);
      own.appliedTorque = subtract(
        addScaled(timesInertia(frame, load.inertia, spinKick), precession, body.density),
        load.torque,
      );
    }
    const [excess, shortfall] = [Math.max(0, body.density - 1), Math.max(0, 1 - body.density)];
    const [inertia, gain] = [inertiaAt(step), body.stiffness + body.damping];
    const unbalanced = (load: Vec3, now: Vec3, last: Vec3) =>
      addScaled(addScaled(load, now, -inertia), last, inertia - 1);

    const impulse = () =>
      subtract(scale(addScaled(scale(own.change, excess), motion.acceleration, -shortfall), body.volume), own.applied);
    const kick = scale(
      unbalanced(force, impulse(), own.lastImpulse),
      1 / (inertia * excess * body.volume + gain * area),
    );
    [own.change, motion.velocity] = [add(own.change, kick), add(motion.velocity, kick)];
    own.impulse = impulse();
    motion.force = subtract(scale(own.change, body.density * body.volume), own.applied);

    const enclosedTorque = () => add(timesInertia(frame, body.inertia, own.spinChange), precession);
    const turning = () =>
      subtract(addScaled(scale(enclosedTorque(), excess), motion.enclosedTorque, -shortfall), own.appliedTorque);
    const mobility = perAxis((axis) => 1 / (inertia * excess * body.inertia[axis] + gain * body.markerInertia[axis]));
    const spinKick = timesInertia(frame, mobility, unbalanced(torque, turning(), own.lastAngularImpulse));
    [own.spinChange, motion.spin] = [add(own.spinChange, spinKick), add(motion.spin, spinKick)];
    own.angularImpulse = turning();
    motion.torque = subtract(scale(enclosedTorque(), body.density), own.appliedTorque);

    if (round + 1 !== plan.projection?.iterations) continue;
    const smoothed = (value: Vec3, latest: Vec3) =>
      addScaled(value, subtract(latest, value), Math.min(1, body.stiffness / body.diameter));
    [motion.acceleration, motion.enclosedTorque] = [
      smoothed(motion.acceleration, own.change),
      smoothed(motion.enclosedTorque, enclosedTorque()),
    ];
  }
}
