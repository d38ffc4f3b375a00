// A body with a capacity loses what it gave the fluid.
import { markersPerPatch } from "../../src/plan/coupling.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { valueGrain } from "../../src/plan/transport.ts";
import { float, wgsl, type Kernel } from "../kernel.ts";

export const warmBodies = ({ bodies }: Plan): Kernel => ({
  threads: bodies.length,
  reads: ["bodies", "motions", "patches"],
  writes: ["warmths"],
  code: wgsl`
    fn run(id: u32) {
      let before = warmths[id];
      if before.capacity == 0 || motions[id].absence != 0 { return; }
      var given = 0.0;
      for (var i = 0u; i * ${markersPerPatch} < bodies[id].markerCount; i++) { given += patches[bodies[id].firstPatch + i].scalarFlow; }
      let owed = before.creep - given / before.capacity;
      let paid = ${float(valueGrain)} * round(owed / ${float(valueGrain)});
      warmths[id] = Warmth(before.value + paid, owed - paid, before.capacity);
    }`,
});
