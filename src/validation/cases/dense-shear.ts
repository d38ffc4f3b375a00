import { largest, length, subtract } from "../../geometry/vector.ts";
import { last } from "../analysis.ts";
import type { Case } from "../case.ts";
import { shearedCube } from "./shear-viscosity.ts";

export const denseShear: Case = {
  name: "dense-shear",
  isSlow: true,
  async *run(lab) {
    const particles = [{ shape: { type: "sphere" as const, diameter: 1 }, density: 1, volumeFraction: 0.55 }];
    const states = await lab.history({ ...shearedCube(4, 6, 1), particles, time: { steps: 20_000, step: 0.005 } }, 100);
    const source = "rigid spheres";
    yield {
      quantity: "deepest overlap in 20,000 steps at fraction 0.55",
      measured: last(states).peakOverlap,
      reference: 0,
      tolerance: 0.01,
      source,
    };
    const drift = largest(states.map(({ meanVelocity }) => length(subtract(meanVelocity, states[0].meanVelocity))));
    yield {
      quantity: "drift of the mean velocity, over the faces' speed",
      measured: drift / states[0].maxSpeed,
      reference: 0,
      tolerance: 0.01,
      source: "conservation",
    };
  },
};
