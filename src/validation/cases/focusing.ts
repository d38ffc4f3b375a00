// A neutrally buoyant particle drifts across a flow to the same place, from either side of it.
import { knownMiss, published, type Case } from "../case.ts";

const profile = ["4 * y * (1 - y)", 0];

const inChannel = [
  { reference: 0.272, source: published("Feng, Hu and Joseph (1994)") },
  { reference: 0.28, source: published("Xu et al. (2019)") },
];

export const channelFocusing: Case = {
  name: "channel-focusing",
  tier: "full",
  async *run(lab) {
    for (const start of [0.225, 0.35]) {
      const { bodies } = await lab.final({
        domain: {
          size: [6, 1],
          cellSize: 1 / 48,
          boundaries: { xMin: { type: "inflow", velocity: profile }, xMax: "outflow" },
          follow: { body: 0, axis: "x" },
        },
        fluid: { density: 1, kinematicViscosity: 0.025, velocity: profile },
        bodies: [{ shape: { type: "sphere", diameter: 0.25 }, position: [3, start], density: 1 }],
        time: { end: 60 },
      });
      for (const height of inChannel)
        yield { quantity: `final height, from ${start}`, measured: bodies[0].position[1], tolerance: 0.015, ...height };
    }
  },
};

/** A periodic length of the developed flow stands for the paper's duct, which is 96 long. */
export const ductFocusing: Case = {
  name: "duct-focusing",
  async *run(lab) {
    // The paper releases its sphere at a height of 1, where one with no lift at all would nearly pass.
    for (const start of lab.runs("full") ? [0.75, 1.12] : [0.75]) {
      const { bodies } = await lab.final({
        domain: { size: [8, 4, 4], cellSize: 1 / 8, boundaries: { x: "periodic" } },
        fluid: {
          density: 1,
          kinematicViscosity: 0.2,
          meanVelocity: [1, 0, 0],
          velocity: ["36 * y * (4 - y) * z * (4 - z) / 256", 0, 0],
        },
        bodies: [{ shape: { type: "sphere", diameter: 1 }, position: [4, 2, start], density: 1 }],
        time: { end: 45 },
      });
      yield {
        quantity: `final height, from ${start}`,
        measured: bodies[0].position[2],
        ...knownMiss({ reference: 1.04, tolerance: 0.08 }, 0.76),
        source: published("Xu et al. (2020)"),
      };
    }
  },
};
