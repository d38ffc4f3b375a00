import { toWorld } from "../../geometry/quaternion.ts";
import { add, addScaled, cross, perAxis, scale, subtract, type Vec3 } from "../../geometry/vector.ts";
import { markersPerPatch, patchesFor, springDamping, springStiffness, stretchKept } from "../../plan/coupling.ts";
import { cellWithin } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import type { Body, Marker, Motion, Patch } from "../../plan/state-records.ts";
import type { State } from "../../plan/state.ts";
import { frameOf } from "../bodies/rigid.ts";
import { slidingLap } from "../common/grid.ts";

/** The markers of a patch, each with its offset from the body's centre and its area. */
export function markersOf({ grid, coupling }: Plan, state: State, patchId: number) {
  const body = state.bodies[state.patchOwners[patchId]];
  const frame = frameOf(body, state.motions[state.patchOwners[patchId]].orientation);
  const first = markersPerPatch * (patchId - body.firstPatch);
  return Array.from({ length: Math.min(markersPerPatch, body.markerCount - first) }, (_, i) => {
    const word = 4 * (body.firstPoint + first + i);
    return {
      marker: state.markers[i * coupling.patchCount + patchId],
      offset: toWorld(
        frame,
        perAxis((axis) => body.markerScale * state.surfacePoints[word + axis]),
      ),
      area: body.markerScale ** (grid.dimensions - 1) * state.surfacePoints[word + 3],
    };
  });
}

export const slipAt = (marker: Marker, offset: Vec3, motion: Motion): Vec3 =>
  subtract(add(motion.velocity, cross(motion.spin, offset)), marker.fluidVelocity);

export const stretchAfter = (marker: Marker, slip: Vec3): Vec3 => addScaled(slip, marker.stretch, stretchKept);

/** On the fluid. */
export const springForce = (marker: Marker, slip: Vec3): Vec3 =>
  scale(addScaled(scale(slip, springDamping), stretchAfter(marker, slip), springStiffness), marker.area);

/** Roma, Peskin and Berger (1999), equation 17. */
function delta(distance: number): number {
  const r = Math.abs(distance);
  return r <= 0.5 ? (1 + Math.sqrt(1 - 3 * r * r)) / 3 : (5 - 3 * r - Math.sqrt(1 - 3 * (1 - r) ** 2)) / 6;
}

export const cellHolding = (motion: Motion, offset: Vec3): Vec3 =>
  perAxis((axis) => motion.cell[axis] + Math.floor(motion.fraction[axis] + offset[axis]));

/** The cells round a marker, each with its weight and the velocity at which its image slides. */
export function stencilAt(plan: Plan, motion: Motion, offset: Vec3, time: number) {
  const { grid, slideSpeed } = plan;
  const place = add(add(motion.cell, motion.fraction), offset);
  const around = (coordinate: number) =>
    [-1, 0, 1].map((away) => Math.floor(coordinate) + away).map((cell) => [cell, delta(cell + 0.5 - coordinate)]);
  const stencil = [];
  for (const [z, layerWeight] of grid.dimensions === 3 ? around(place[2]) : [[0, 1]]) {
    for (const [y, rowWeight] of around(place[1])) {
      const slide = slidingLap(plan, y) * slideSpeed;
      for (const [x, weight] of around(place[0] - slide * time)) {
        stencil.push({ cell: cellWithin(grid, [x, y, z]), weight: weight * rowWeight * layerWeight, slide });
      }
    }
  }
  return stencil;
}

export const patchesOf = ({ patches }: State, { firstPatch, markerCount }: Body): Patch[] =>
  patches.slice(firstPatch, firstPatch + patchesFor(markerCount));
