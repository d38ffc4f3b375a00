import type { Plan } from "../../src/plan/plan.ts";
import { faultCode } from "../common/faults.ts";
import { each, float, upTo, wgsl, type Kernel } from "../kernel.ts";
import { markerCode, overStencil } from "./markers.ts";
import { tileCode } from "./tiles.ts";

export const spreadSprings = (plan: Plan): Kernel => ({
  threads: plan.coupling.patchCount,
  reads: ["bodies", "motions", "surfacePoints", "patchOwners"],
  writes: ["markers", "patches"],
  atomics: ["force", "tileStamps", "status"],
  code: wgsl`
${markerCode(plan)}
${tileCode(plan)}
${faultCode}

// Each cell's rounding error passes to the next, so the fluid receives the whole of what the body gave up.
var<private> remainder: vec3f;

fn deposit(cell: vec3i, counts: vec3f) {
  let owed = counts + remainder;
  let paid = round(owed);
  remainder = owed - paid;
  ${each(upTo(plan.grid.dimensions), (axis) => `addForce(cellIndex(cell), ${axis}, i32(paid[${axis}]));`)}
}

// A tile is at least two cells wide, so the stencil's corners meet every tile that it covers.
fn stampTiles(stencil: Stencil) {
  for (var corner = 0u; corner < 1u << DIMENSIONS; corner++) {
    let isHigh = (vec3u(corner) & vec3u(1, 2, 4)) != vec3u();
    atomicStore(&tileStamps[tileOf(select(stencil.cells[0], stencil.cells[2], isHigh))], clock.step + 1);
  }
}

fn run(patchId: u32) {
  let id = patchOwners[patchId];
  let body = bodies[id];
  let motion = motions[id];
  if motion.retiredAt != 0 { return; }
  let first = PER_PATCH * (patchId - body.firstPatch);
  remainder = patches[patchId].remainder;

  for (var i = 0u; i < min(PER_PATCH, body.markerCount - first); i++) {
    let offset = surfacePoint(body, first + i).xyz;
    let marker = markers[i * PATCH_COUNT + patchId];
    let slip = motion.velocity + cross(motion.spin, offset) - marker.fluidVelocity;
    let push = marker.area * springForce(marker, slip);
    markers[i * PATCH_COUNT + patchId].stretch = select(vec3f(), STRETCH_KEPT * marker.stretch + slip, marker.area > 0);
    if exceeds(push, ${float(plan.coupling.forceLimit)}) { reportFault(markerForceFault, id); }

    let counts = push * ${float(1 / plan.coupling.forceUnit)};
    let stencil = stencilAt(motion.cell, motion.fraction + offset);
    ${overStencil(plan, (cell, weight) => `deposit(${cell}, ${weight} * counts);`)}
    stampTiles(stencil);
  }
  patches[patchId].remainder = remainder;
}`,
});
