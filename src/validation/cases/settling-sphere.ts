import { published, within, type Case } from "../case.ts";

/** The authors' own simulation of E1 is 5.6% slow, hence its wider tolerance. */
const experiments = [
  { name: "E1", density: 970, dynamicViscosity: 0.373, peak: 0.035986, share: 0.06 },
  { name: "E2", density: 965, dynamicViscosity: 0.212, peak: 0.05718, share: 0.03 },
  { name: "E3", density: 962, dynamicViscosity: 0.113, peak: 0.087269, share: 0.03 },
  { name: "E4", density: 960, dynamicViscosity: 0.058, peak: 0.12224, share: 0.03 },
];

export const settlingSphere: Case = {
  name: "settling-sphere",
  isForBothSolvers: true,
  projectionTier: "full",
  async *run(lab) {
    for (const { name, density, dynamicViscosity, peak, share } of experiments) {
      const states = await lab.history(
        {
          domain: { size: [0.1, 0.1, 0.16], cells: [55, 55, 88] },
          fluid: { density, dynamicViscosity },
          gravity: [0, 0, -9.81],
          bodies: [{ shape: { type: "sphere", diameter: 0.015 }, position: [0.05, 0.05, 0.1275], density: 1120 }],
          time: { end: 4 },
        },
        300,
        { isEnough: ({ bodies }) => bodies[0].position[2] < 0.025 },
      );
      const measured = Math.max(...states.map(({ bodies }) => -bodies[0].velocity[2]));
      yield {
        quantity: `${name}: peak speed (m/s)`,
        measured,
        ...within(share, peak),
        source: published("ten Cate et al. (2002)"),
      };
    }
  },
};
