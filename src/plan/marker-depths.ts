import type { Fluid } from "./fluid.ts";

/** How far inside a solid its markers lie: under a flat surface, and what each unit of curvature adds in 2D and in 3D. */
export const markerDepths = {
  lattice: { flat: 0.32, curved: [0.55, 0.33] },
  projection: { flat: 0.29, curved: [0.55, 0.33] },
};

export type Depths = typeof markerDepths.lattice;

/** Fitted to drag in an array: the cells by which a body swells, for each unit by which the magic number falls. */
const swelling = 0.5;

export function depthsIn({ solver, isTurbulent, magicShortfall }: Fluid): Depths {
  if (solver === "projection") return markerDepths.projection;
  const { flat, curved } = markerDepths.lattice;
  return { flat: flat + (isTurbulent ? 0 : swelling * magicShortfall), curved };
}
