import { add, addScaled, cross, perAxis, scale, subtract, type Vec3 } from "../../geometry/vector.ts";
import { markersPerPatch, springDamping, springStiffness, stretchKept } from "../../plan/coupling.ts";
import { cellWithin } from "../../plan/grid.ts";
import type { Plan } from "../../plan/plan.ts";
import type { Marker, Motion } from "../../plan/state-records.ts";
import type { State } from "../../plan/state.ts";

/** The markers of a patch, each with its offset from the body's centre and its area. */
export function markersOf({ grid, coupling }: Plan, state: State, patchId: number) {
  const body = state.bodies[state.patchOwners[patchId]];
  const first = markersPerPatch * (patchId - body.firstPatch);
  return Array.from({ length: Math.min(markersPerPatch, body.markerCount - first) }, (_, i) => {
    const word = 4 * (body.firstPoint + first + i);
    return {
      marker: state.markers[i * coupling.patchCount + patchId],
      offset: perAxis((axis) => body.markerScale * state.surfacePoints[word + axis]),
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

export function stencilAt({ grid }: Plan, motion: Motion, offset: Vec3): { cell: Vec3; weight: number }[] {
  const middle = cellHolding(motion, offset);
  const fromMiddle = perAxis((axis) => motion.cell[axis] - middle[axis] + motion.fraction[axis] + offset[axis] - 0.5);
  const stencil = [];
  for (const z of grid.dimensions === 3 ? [-1, 0, 1] : [0]) {
    for (const y of [-1, 0, 1]) {
      const rowWeight = delta(fromMiddle[1] - y) * (grid.dimensions === 3 ? delta(fromMiddle[2] - z) : 1);
      for (const x of [-1, 0, 1]) {
        stencil.push({ cell: cellWithin(grid, add(middle, [x, y, z])), weight: rowWeight * delta(fromMiddle[0] - x) });
      }
    }
  }
  return stencil;
}
