import { published, within, type Case } from "../case.ts";

const waypoints = [
  [2.59, 1.05],
  [4.95, 0.566],
  [7.17, 0.776],
];
/** The paper does not say where its disc ends. Ours stops two widths of the channel short of the outflow. */
const finish = 20;
const source = published("Xu et al. (2019)");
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
        time: { end: 60, speed: 2 },
      },
      1200,
      { isEnough: ({ bodies }) => bodies[0].position[0] > finish },
    );
    const discAt = (x: number) => states.find(({ bodies }) => bodies[0].position[0] >= x)?.bodies[0];
    for (const [x, reference] of waypoints) {
      const measured = discAt(x)?.position[1] ?? NaN;
      yield { quantity: `height at x = ${x}`, measured, reference, tolerance: 0.1, source };
    }
    const disc = discAt(finish);
    yield { quantity: "final height", measured: disc?.position[1] ?? NaN, ...within(0.05, 1.12), source };
    yield { quantity: "final speed", measured: disc?.velocity[0] ?? NaN, ...within(0.05, 0.646), source };
  },
};
