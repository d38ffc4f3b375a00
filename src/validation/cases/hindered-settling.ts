import { mean, slope } from "../analysis.ts";
import { derived, type Case } from "../case.ts";

const side = 6;

export const hinderedSettling: Case = {
  name: "hindered-settling",
  async *run(lab) {
    const points: [number, number][] = [];
    for (const volumeFraction of [0.1, 0.2, 0.3]) {
      // A lone sphere would settle at a Reynolds number of 0.5.
      const states = await lab.history(
        {
          domain: {
            size: [side, side, side],
            cellSize: 1 / 6,
            boundaries: { x: "periodic", y: "periodic", z: "periodic" },
          },
          fluid: { density: 1, dynamicViscosity: 1 },
          gravity: [0, 0, -9],
          particles: [{ shape: { type: "sphere", diameter: 1 }, density: 2, volumeFraction }],
          time: { end: 24 },
        },
        50,
        { from: 4 },
      );
      const speed = mean(
        states.map(({ meanVelocity, bodies }) => meanVelocity[2] - mean(bodies.map(({ velocity }) => velocity[2]))),
      );
      points.push([Math.log(1 - (states[0].bodies.length * Math.PI) / 6 / side ** 3), Math.log(speed)]);
    }
    const source = derived("between two published values");
    yield {
      quantity: "exponent, fractions 0.1 to 0.3",
      measured: slope(points),
      reference: 4.95,
      tolerance: 0.65,
      source,
    };
  },
};
