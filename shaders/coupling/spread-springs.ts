import type { Plan } from "../../src/plan/plan.ts";
import { faultCode } from "../common/faults.ts";
import { stressletCode } from "../common/stresslet.ts";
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
${stressletCode}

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
  ${each(upTo(2 ** plan.grid.dimensions), (corner) => {
    const [x, y, z] = upTo(3).map((axis) => 2 * ((corner >> axis) & 1));
    const cell = [x, y, z].map((rank, axis) => `stencil.rows[${y}].cells[${rank}][${axis}]`);
    return `atomicStore(&tileStamps[tileOf(vec3i(${cell}))], clock.step + 1);`;
  })}
}

fn run(patchId: u32) {
  let id = patchOwners[patchId];
  let body = bodies[id];
  let motion = motions[id];
  if motion.absence != 0 { return; }
  let first = PER_PATCH * (patchId - body.firstPatch);
  remainder = patches[patchId].remainder;
  var normalStress = vec3f();
  var shearStress = vec3f();

  for (var i = 0u; i < min(PER_PATCH, body.markerCount - first); i++) {
    let offset = surfacePoint(body, motion, first + i).xyz;
    var marker = markers[i * PATCH_COUNT + patchId];
    if SLIDES && motion.boost != 0 {
      marker.fluidVelocity.x += motion.boost;
      marker.lastSample.x += motion.boost;
      markers[i * PATCH_COUNT + patchId] = marker;
    }
    let slip = motion.velocity + cross(motion.spin, offset) - marker.fluidVelocity;
    let push = marker.area * springForce(marker, slip);
    markers[i * PATCH_COUNT + patchId].stretch = select(vec3f(), STRETCH_KEPT * marker.stretch + slip, marker.area > 0);
    if exceeds(push, ${float(plan.coupling.forceLimit)}) { reportFault(markerForceFault, id); }
    normalStress -= offset * push;
    shearStress -= shearPart(offset, push);

    let counts = push * ${float(1 / plan.coupling.forceUnit)};
    let stencil = stencilAt(motion.cell, motion.fraction + offset, 1);
    ${overStencil(plan, (cell, weight) => `deposit(${cell}, ${weight} * counts);`)}
    stampTiles(stencil);
  }
  patches[patchId].remainder = remainder;
  if clock.isReported == 1 {
    patches[patchId].normalStress = normalStress;
    patches[patchId].shearStress = shearStress;
  }
}`,
});
