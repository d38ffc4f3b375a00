import { toBody } from "../geometry/quaternion.ts";
import { diameterOf, inertiaOf, volumeOf } from "../geometry/shape.ts";
import { add, dot, largest, length, multiply, scale, sum, total } from "../geometry/vector.ts";
import type { Backend } from "../plan/backend.ts";
import { measurePasses } from "../plan/passes.ts";
import type { Plan } from "../plan/plan.ts";
import type { Motion } from "../plan/state-records.ts";
import { toScenePoint } from "../plan/units.ts";
import { placeOf } from "../reference/contact/separation.ts";
import { isSolid } from "../reference/measure/mark-solid.ts";
import { readProbe } from "./probes.ts";
import type { BodySnapshot, Fields, Snapshot } from "./snapshot.ts";

export async function measure(plan: Plan, backend: Backend, step: number, withFields: boolean): Promise<Snapshot> {
  const { units, grid } = plan;
  const [tallies, motions, [outflowDensity]] = await backend
    .run({ passes: measurePasses(plan), firstStep: step, steps: 1 })
    .then(() => Promise.all([backend.read("tallies"), backend.read("motions"), backend.read("outflowDensity")]));
  const present = [...motions.keys()].filter((id) => !motions[id].retiredAt);
  const tallied = (key: "openEnergy" | "openDensity" | "openCells") => total(tallies.map((tally) => tally[key]));

  const datum = plan.faces.outflowArea > 0 ? outflowDensity : tallied("openDensity") / (tallied("openCells") || 1);
  const pressureOf = (density: number) => ((density - datum) / 3) * units.pressure;
  const solids = present.map((id) => ({
    ...motions[id],
    shape: plan.bodies[id].shape,
    position: placeOf(motions[id]),
  }));
  const readings = await Promise.all(plan.probes.map(({ position }) => readProbe(plan, backend, solids, position)));
  const speeds = [...tallies.map(({ topSpeed }) => topSpeed), ...solids.map(({ velocity }) => length(velocity))];

  return {
    step,
    time: timeAt(plan, step),
    meanVelocity: scale(sum(tallies.map(({ velocity }) => velocity)), units.speed / grid.cellCount),
    kineticEnergy:
      units.energy * (tallied("openEnergy") + total(present.map((id) => bodyEnergy(plan, id, motions[id])))),
    maxSpeed: units.speed * largest(speeds),
    maxOverlap: largest(solids.map(({ overlap }) => overlap)),
    peakOverlap: largest(motions.map(({ peakOverlap }) => peakOverlap)),
    bodies: present.map((id) => describeBody(plan, id, motions[id])),
    retired: motions.flatMap((motion, id) =>
      motion.retiredAt ? [{ id, time: timeAt(plan, motion.retiredAt), position: positionOf(plan, motion) }] : [],
    ),
    probes: readings.map(({ velocity, density }, i) => ({
      name: plan.probes[i].name,
      velocity: scale(velocity, units.speed),
      pressure: pressureOf(density),
    })),
    ...(withFields && { fields: await readFields(plan, backend, pressureOf) }),
  };
}

/** Without the product's rounding noise, so that 3 steps of 0.1 make 0.3. */
export const timeAt = ({ units }: Plan, step: number): number => Number((step * units.time).toPrecision(14));

const positionOf = ({ units, grid }: Plan, motion: Motion) =>
  toScenePoint(units, add(placeOf(motion), multiply(motion.laps, grid.size)));

function bodyEnergy({ bodies }: Plan, id: number, { velocity, spin, orientation }: Motion): number {
  const { shape, density } = bodies[id];
  const ownSpin = toBody(orientation, spin);
  return (
    0.5 * density * (volumeOf(shape) * dot(velocity, velocity) + dot(ownSpin, multiply(inertiaOf(shape), ownSpin)))
  );
}

function describeBody(plan: Plan, id: number, motion: Motion): BodySnapshot {
  const { units } = plan;
  return {
    id,
    position: positionOf(plan, motion),
    orientation: motion.orientation,
    velocity: scale(motion.velocity, units.speed),
    angularVelocity: scale(motion.spin, 1 / units.time),
    force: scale(motion.force, units.force),
    torque: scale(motion.torque, units.energy),
    diameter: diameterOf(plan.bodies[id].shape) * units.length,
    density: plan.bodies[id].density * units.density,
  };
}

async function readFields(
  { grid, units }: Plan,
  backend: Backend,
  pressureOf: (density: number) => number,
): Promise<Fields> {
  const [flow, bits] = await Promise.all([backend.read("flow"), backend.read("solid")]);
  const [velocity, pressure] = [new Float32Array(3 * grid.cellCount), new Float32Array(grid.cellCount)];
  const [solid, state] = [new Uint8Array(grid.cellCount), { solid: bits }];
  for (let index = 0; index < grid.cellCount; index++) {
    for (let axis = 0; axis < 3; axis++) velocity[3 * index + axis] = flow[4 * index + axis] * units.speed;
    pressure[index] = pressureOf(flow[4 * index + 3]);
    solid[index] = Number(isSolid(state, index));
  }
  return { cells: grid.size, origin: units.origin, cellSize: units.length, velocity, pressure, solid };
}
