// The grid resolves the film between two surfaces only while it is about a cell thick. Contact adds theory less grid.

/** In cells. Beyond this gap the grid needs no help. */
export const filmReach = 1.5;

/** Roughness stops the film from thinning below this share of the smaller radius. */
export const roughness = 0.003;

/** The gaps, in cells, at which the grid's resistance is tabulated. */
export const filmGaps = [0, 0.125, 0.25, 0.5, 0.75, 1, filmReach];

/** For each tabulated gap, the thickness of the film whose leading-order resistance equals the grid's. */
export const gridFilms: Record<number, { wall: number[]; pair: number[] }> = {
  2: { wall: [0.1, 0.2, 0.3, 0.5, 0.75, 1, filmReach], pair: [0.1, 0.2, 0.3, 0.5, 0.75, 1, filmReach] },
  3: { wall: [0.1, 0.2, 0.3, 0.5, 0.75, 1, filmReach], pair: [0.1, 0.2, 0.3, 0.5, 0.75, 1, filmReach] },
};

/** The resistance to squeezing is this times the viscosity times (radius^2 / gap) in 3D, or (radius / gap)^1.5 in 2D. */
export const filmCoefficient = (dimensions: number): number => (dimensions === 3 ? 6 : 3 * Math.SQRT2) * Math.PI;

/** A stiff film acts through a spring in series, of this stiffness per reduced mass and squared sub-step. */
export const filmStiffness = 0.2;

/**
 * A negative correction acts through this spring, and at no more than this rate per step.
 * The surplus that it cancels builds up only as the markers' own springs stretch.
 */
export const surplusStiffness = 0.4;
export const surplusRate = 0.1;
