/** How far inside a solid its markers lie: under a flat surface, and what each unit of curvature adds in 2D and in 3D. */
export const markerDepths = {
  lattice: { flat: 0.32, curved: [0.55, 0.33] },
  projection: { flat: 0.29, curved: [0.55, 0.33] },
};
