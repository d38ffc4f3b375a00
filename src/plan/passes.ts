// The order of the kernels, shared by both backends.
import type { Plan } from "./plan.ts";

const when = <const Name extends string>(wanted: boolean, ...names: Name[]): Name[] => (wanted ? names : []);

const times = <const Name extends string>(count: number, name: Name): Name[] => Array<Name>(count).fill(name);

export function stepPasses({ grid, fluid, bodies, faces, coupling, contact, feed }: Plan) {
  const [hasMarkers, hasFreeBodies] = [coupling.patchCount > 0, bodies.some(({ isFree }) => isFree)];
  const contactPass = contact.model === "hard" ? "projectContacts" : "resolveContacts";
  return [
    ...times(feed.attempts, "feedBodies"),
    ...when(hasFreeBodies, "clearBins", "binBodies", "listNeighbours"),
    ...when(hasMarkers, "interpolateVelocity"),
    ...when(bodies.length > 0, "loadBodies"),
    ...when(hasFreeBodies && contact.model === "hard", "freezeContacts"),
    ...times(hasFreeBodies ? contact.rounds : 0, contactPass),
    ...when(bodies.length > 0, "advanceBodies"),
    ...when(hasMarkers, "spreadSprings"),
    ...when(faces.cellCount > 0, "gatherFaces", "scatterFaces"),
    ...when(faces.outflowArea > 0, "balanceOutflow"),
    ...when(fluid.meanVelocity !== undefined, "holdMeanFlow"),
    ...when(grid.cellCount > 0, "streamAndCollide"),
  ];
}

export function startPasses({ grid, fluid, coupling }: Plan) {
  return [
    ...when(grid.cellCount > 0, "startFlow"),
    ...when(coupling.patchCount > 0, "startEnclosedFlow"),
    ...when(grid.cellCount > 0, "startPopulations"),
    ...when(fluid.meanVelocity !== undefined, "tallyFlow", "startMeanFlow"),
  ];
}

export function measurePasses({ grid, coupling }: Plan) {
  return [
    ...when(coupling.patchCount > 0, "clearSolid", "markSolid", "sumStresslets"),
    ...when(grid.cellCount > 0, "tallyFlow"),
  ];
}

export type PassName = ReturnType<typeof stepPasses | typeof startPasses | typeof measurePasses>[number];

/** What a kernel knows of time. */
export interface Clock {
  /** Counted from 0. */
  step: number;
  /** Whether this step must leave the whole velocity field current, and fill in the reports. */
  isReported: boolean;
  /** How many times this pass has already run in this step. */
  round: number;
}

export function withRounds(passes: readonly PassName[]): { name: PassName; round: number }[] {
  const runs = new Map<PassName, number>();
  return passes.map((name) => {
    const round = runs.get(name) ?? 0;
    runs.set(name, round + 1);
    return { name, round };
  });
}
