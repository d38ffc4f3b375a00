import { add, modulo, perAxis, scale, subtract } from "../geometry/vector.ts";
import { boundingRadius, diameterOf, inertiaOf, volumeOf } from "../geometry/shape.ts";
import { patchesFor, smoothingSpeed } from "./coupling.ts";
import { carriedBy } from "./formulas.ts";
import type { Plan } from "./plan.ts";
import { blank } from "./records.ts";
import { Motion, type Body } from "./state-records.ts";
import { declareState, none, rebuildWord, type State } from "./state.ts";

/** The arrays that do not start as zeros. The starting passes fill in the fluid. */
export function initialState(plan: Plan): Partial<State> {
  const status = new Uint32Array(declareState(plan).status.length).fill(none);
  status[rebuildWord] = 0;
  const bodies = bodyRecords(plan);
  const patchOwners = new Uint32Array(plan.coupling.patchCount);
  for (const [id, { firstPatch, markerCount }] of bodies.entries()) {
    patchOwners.fill(id, firstPatch, firstPatch + patchesFor(markerCount));
  }
  return { status, bodies, patchOwners, motions: motionRecords(plan), surfacePoints: plan.coupling.surfacePoints };
}

function bodyRecords({ bodies, coupling, contact }: Plan): Body[] {
  return bodies.map(({ shape, density, isFree }, id) => ({
    inertia: inertiaOf(shape),
    volume: volumeOf(shape),
    radius: boundingRadius(shape),
    diameter: diameterOf(shape),
    density,
    isFree: Number(isFree),
    ...coupling.surfaces[id],
    ...contact.lists[id],
  }));
}

function motionRecords({ bodies, grid, fluid }: Plan): Motion[] {
  return bodies.map(({ position, orientation, velocity, spin, shape, density, isFree }) => {
    const whole = perAxis((axis) => Math.floor(position[axis]));
    const cell = perAxis((axis) => (grid.periodic[axis] ? modulo(whole[axis], grid.size[axis]) : whole[axis]));
    const laps = perAxis((axis) => (whole[axis] - cell[axis]) / grid.size[axis]);
    const fraction = perAxis((axis) => position[axis] - whole[axis]);
    const motion = { ...blank(Motion), cell, fraction, laps, orientation, velocity, spin };
    if (!isFree || density >= 1) return motion;
    // The motion that a light body's enclosed fluid starts without is still to come, as its acceleration.
    const ambient = carriedBy(fluid.initialVelocity, add(cell, fraction), 0.5, grid.dimensions);
    const rate = ((1 - density) * smoothingSpeed) / diameterOf(shape);
    const acceleration = scale(subtract(velocity, ambient.velocity), rate);
    return { ...motion, acceleration, spinAcceleration: scale(subtract(spin, ambient.spin), rate) };
  });
}
