import { calibration, consistency, within, type Case, type Lab } from "../case.ts";

const source = calibration("Zick and Homsy (1982)");
const drags = [
  [0.027, 2.008],
  [0.064, 2.81],
  [0.125, 4.292],
  [0.216, 7.442],
];

/** Drag over Stokes's, on a fixed sphere of about 8 cells in a periodic cube. */
async function dragInArray(
  lab: Lab,
  fraction: number,
  { latticeViscosity = lab.solver === "lattice" ? 1 / 3 : 30, centre = 0.5 } = {},
) {
  const diameter = Math.cbrt((6 * fraction) / Math.PI);
  const cells = Math.round(8 / diameter);
  const { bodies, meanVelocity } = await lab.final({
    domain: { size: [1, 1, 1], cellSize: 1 / cells, boundaries: { x: "periodic", y: "periodic", z: "periodic" } },
    fluid: { density: 1, dynamicViscosity: 1, force: [lab.solver === "lattice" ? 0.1 : 0.001, 0, 0] },
    bodies: [{ shape: { type: "sphere", diameter }, position: [centre, centre, centre], motion: "fixed" }],
    // Long enough for the flow, and for the springs, to settle.
    time: {
      steps: Math.max(lab.solver === "lattice" ? 1500 : 100, Math.ceil(cells ** 3 / 16 / latticeViscosity)),
      step: latticeViscosity / cells ** 2,
    },
  });
  return bodies[0].force[0] / (3 * Math.PI * diameter * meanVelocity[0]);
}

export const sphereArray: Case = {
  name: "sphere-array",
  isForBothSolvers: true,
  async *run(lab) {
    for (const [fraction, drag] of drags) {
      yield {
        quantity: `drag at fraction ${fraction}`,
        measured: await dragInArray(lab, fraction),
        ...within(0.015, drag),
        source,
      };
    }
    const [fraction, drag] = drags[2];
    const [most, least] = lab.solver === "lattice" ? [1, 0.02] : [1000, 0.5];
    const thick = await dragInArray(lab, fraction, { latticeViscosity: most });
    const thin = await dragInArray(lab, fraction, { latticeViscosity: least });
    yield {
      quantity: `drag at lattice viscosity ${most} over ${least}`,
      measured: thick / thin,
      ...within(0.01, 1),
      source: consistency("Stokes flow"),
    };
    const straddling = await dragInArray(lab, fraction, { centre: 0 });
    yield {
      quantity: `drag at fraction ${fraction}, on a corner`,
      measured: straddling,
      ...within(0.015, drag),
      source,
    };
  },
};
