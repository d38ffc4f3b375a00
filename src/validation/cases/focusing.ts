// A neutrally buoyant particle drifts across a flow to the same place, from either side of it.
import { derived, type Case } from "../case.ts";

const profile = ["4 * y * (1 - y)", 0];

export const channelFocusing: Case = {
  name: "channel-focusing",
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
      yield {
        quantity: `final height, from ${start}`,
        measured: bodies[0].position[1],
        reference: 0.275,
        tolerance: 0.015,
        source: derived("between two published values"),
      };
    }
  },
};

/**
 * Xu et al. (2020) give 1.04 for this case, from one release at 1. Body-fitted solutions for spheres of 0.05 to 0.2 widths
 * put them 0.655, 0.619, 0.592 and 0.569 half-widths from the axis. That leads to 0.55 for this one of 0.25, or a height of 0.90.
 */
const inDuct = { reference: 0.9, tolerance: 0.04, source: derived("our extrapolation from smaller spheres") };

/** The duct moves back at about the sphere's speed, since crossing the grid adds an error of its own to so small a lift. */
const pace = 1.4;
const wall = { type: "wall" as const, velocity: [-pace, 0, 0] };

export const ductFocusing: Case = {
  name: "duct-focusing",
  async *run(lab) {
    for (const start of [0.75, 1.12]) {
      const { bodies } = await lab.final({
        domain: { size: [8, 4, 4], cellSize: 1 / 8, boundaries: { x: "periodic", y: wall, z: wall } },
        fluid: {
          density: 1,
          kinematicViscosity: 0.2,
          meanVelocity: [1 - pace, 0, 0],
          velocity: [`36 * y * (4 - y) * z * (4 - z) / 256 - ${pace}`, 0, 0],
        },
        bodies: [{ shape: { type: "sphere", diameter: 1 }, position: [4, 2, start], density: 1 }],
        time: { end: 45 },
      });
      yield {
        quantity: `final height, from ${start} (Xu et al. give 1.04)`,
        measured: bodies[0].position[2],
        ...inDuct,
      };
    }
  },
};
