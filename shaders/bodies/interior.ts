import type { Plan } from "../../src/plan/plan.ts";
import type { ArrayName } from "../../src/plan/state.ts";

export const interiorReads = ({ containerId }: Plan): ArrayName[] => (containerId >= 0 ? ["exterior"] : []);

/** Nothing drives the fluid outside a container: forces, faces and the initial flow are multiplied by this share. */
export const interiorCode = ({ containerId }: Plan): string =>
  `fn interiorOf(cell: vec3i) -> f32 { return 1 ${containerId >= 0 ? "- exteriorAt(cellIndex(cell))" : ""}; }`;
