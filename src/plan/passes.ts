// The order of the kernels, shared by both backends.
import type { Plan } from "./plan.ts";

const when = <const Name extends string>(wanted: boolean, ...names: Name[]): Name[] => (wanted ? names : []);

export function stepPasses({ bodies, faces, contact }: Plan) {
  const [hasBodies, hasFreeBodies] = [bodies.length > 0, bodies.some(({ isFree }) => isFree)];
  return [
    ...when(hasFreeBodies, "clearBins", "binBodies", "listNeighbours"),
    ...when(hasBodies, "interpolateVelocity", "loadBodies"),
    ...when(hasFreeBodies, ...Array<"resolveContacts">(contact.subSteps).fill("resolveContacts")),
    ...when(hasBodies, "advanceBodies", "spreadSprings"),
    ...when(faces.cellCount > 0, "gatherFaces", "scatterFaces"),
    ...when(faces.outflowArea > 0, "balanceOutflow"),
    "streamAndCollide" as const,
  ];
}

export function startPasses({ bodies }: Plan) {
  return ["startFlow" as const, ...when(bodies.length > 0, "startEnclosedFlow"), "startPopulations" as const];
}

export function measurePasses({ bodies }: Plan) {
  return [...when(bodies.length > 0, "clearSolid", "markSolid"), "tallyFlow" as const];
}

export type PassName = ReturnType<typeof stepPasses | typeof startPasses | typeof measurePasses>[number];

/** What a kernel knows of time. */
export interface Clock {
  /** Counted from 0. */
  step: number;
  /** Whether this step must leave the whole velocity field current. */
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
