// Lets the next waiting body in at an inflow, if it is due and this attempt's spot is clear.
import type { Plan } from "../../src/plan/plan.ts";
import { fedWord, rebuildWord } from "../../src/plan/state.ts";
import { treeSumCode } from "../common/tree-sum.ts";
import { separationCode } from "../contact/separation.ts";
import { faceCode } from "../fluid/faces.ts";
import { wgsl, workgroupSize, type Kernel } from "../kernel.ts";

export const feedBodies = (plan: Plan): Kernel => ({
  threads: workgroupSize,
  reads: ["bodies", "feedQueue", "feedSpots"],
  writes: ["motions", "status"],
  code: wgsl`
${treeSumCode}
${faceCode(plan)}
${separationCode}

const QUEUED = ${plan.feed.queue.length}u;

fn run(thread: u32) {
  let fed = status[${fedWord}];
  let entrant = feedQueue[min(fed, QUEUED - 1)];
  let isDue = fed < QUEUED && clock.step >= entrant.step;
  let spot = feedSpots[entrant.firstSpot + (clock.step % entrant.spotCount * ${plan.feed.attempts} + subStep) % entrant.spotCount];
  let place = Place(vec3i(floor(spot.xyz)), fract(spot.xyz));

  var blockers = 0.0;
  for (var other = thread; isDue && other < BODY_COUNT; other += THREADS) {
    let apart = separation(place, Place(motions[other].cell, motions[other].fraction), 0).apart;
    blockers += f32(motions[other].absence == 0 && length(apart) < bodies[entrant.id].radius + bodies[other].radius);
  }
  storageBarrier();
  let isClear = sumOverThreads(thread, vec4f(blockers)).x == 0;

  if thread == 0 && isDue && isClear {
    motions[entrant.id].cell = place.cell;
    motions[entrant.id].fraction = place.offset;
    motions[entrant.id].velocity = faceVelocity(u32(spot.w), spot.xyz, f32(clock.step));
    motions[entrant.id].absence = 0;
    motions[entrant.id].firstSample = clock.step + 1;
    status[${fedWord}] = fed + 1;
    status[${rebuildWord}] = clock.step;
  }
}`,
});
