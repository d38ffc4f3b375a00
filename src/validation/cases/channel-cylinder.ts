import type { SceneInput } from "../../scene/schema.ts";
import { last, risingCrossings } from "../analysis.ts";
import { atMost, consistency, published, within, type Case } from "../case.ts";

const diameter = 0.1;

const channel = (topSpeed: number, end: number): SceneInput => ({
  domain: {
    size: [2.2, 0.41],
    cellSize: 0.005,
    boundaries: {
      xMin: { type: "inflow", velocity: [`4 * ${topSpeed} * y * (0.41 - y) / 0.41^2`, 0] },
      xMax: "outflow",
    },
  },
  fluid: { density: 1, kinematicViscosity: 1e-3 },
  bodies: [{ shape: { type: "sphere", diameter }, position: [0.2, 0.2], motion: "fixed" }],
  time: { end },
  output: { probes: [0.15, 0.25].map((x) => ({ name: `${x}`, position: [x, 0.2] })) },
});

export const channelCylinder: Case = {
  name: "channel-cylinder",
  isForBothSolvers: true,
  async *run(lab) {
    const source = published("Schäfer and Turek (1996); Nabh (1998)");
    const steady = await lab.history(channel(0.3, 20), 50, { from: 18 });
    const drags = steady.map(({ bodies }) => (2 * bodies[0].force[0]) / (0.2 ** 2 * diameter));
    const [front, back] = last(steady).probes;
    yield { quantity: "Re 20: drag coefficient", measured: last(drags), ...within(0.02, 5.5795), source };
    yield {
      quantity: "Re 20: pressure drop",
      measured: front.pressure - back.pressure,
      ...within(0.04, 0.11752),
      source,
    };
    const ripple = (Math.max(...drags) - Math.min(...drags)) / last(drags);
    yield {
      quantity: "Re 20: ripple left in the drag",
      measured: ripple,
      ...atMost(0.002),
      source: consistency("steady flow"),
    };

    const shedding = await lab.history(channel(1.5, 6), 200, { from: 4.5 });
    const crossings = risingCrossings(shedding.map(({ time, bodies }) => [time, bodies[0].force[1]]));
    const strouhal = (diameter * (crossings.length - 1)) / (last(crossings) - crossings[0]);
    yield {
      quantity: "Re 100: Strouhal number",
      measured: strouhal,
      ...within(0.02, 0.3019),
      source: published("Schäfer and Turek (1996), converged value"),
    };
  },
};
