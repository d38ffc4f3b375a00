import { published, type Case } from "../case.ts";

const waypoints = [
  [2.59, 1.05],
  [4.95, 0.566],
  [7.17, 0.776],
];
const profile = ["4 * y * (5 - y) / 25", 0];

export const pillarPassage: Case = {
  name: "pillar-passage",
  async *run(lab) {
    const states = await lab.history(
      {
        domain: {
          size: [30, 5],
          cellSize: 1 / 20,
          boundaries: { xMin: { type: "inflow", velocity: profile }, xMax: "outflow" },
        },
        fluid: { density: 1, kinematicViscosity: 0.05, velocity: profile },
        gravity: [0, -2.4525],
        bodies: [
          {
            shape: { type: "sphere", diameter: 1 },
            position: [0.6, 1.25],
            density: 1.01,
            velocity: [0, 0],
            angularVelocity: 0,
          },
          { shape: { type: "sphere", diameter: 2.5 }, position: [5, 2.5], motion: "fixed" },
        ],
        time: { end: 20, speed: 2 },
      },
      800,
      { isEnough: ({ bodies }) => bodies[0].position[0] > 7.2 },
    );
    const path = states.map(({ bodies }) => bodies[0].position);
    for (const [x, reference] of waypoints) {
      const measured = path.find((place) => place[0] >= x)?.[1] ?? NaN;
      yield {
        quantity: `height at x = ${x}`,
        measured,
        reference,
        tolerance: 0.1,
        source: published("Xu et al. (2019)"),
      };
    }
  },
};
