import { parseExample } from "../../scene/examples.ts";
import { mean } from "../analysis.ts";
import { published, within, type Case } from "../case.ts";

const chains = [
  { example: "three-discs-chain", speed: 0.053 },
  { example: "six-discs-chain", speed: 0.125 },
];

export const polymerChains: Case = {
  name: "polymer-chains",
  tier: "full",
  isForBothSolvers: true,
  async *run(lab) {
    // These are slow flows, which would take the lattice hours.
    if (lab.solver === "lattice") return;
    for (const { example, speed } of chains) {
      const { bodies } = await lab.final(parseExample(example).settings);
      yield {
        quantity: `speed of a chain of ${bodies.length}, 8 cells`,
        measured: -mean(bodies.map(({ velocity }) => velocity[1])),
        ...within(0.2, speed),
        source: published("Kim, Lai and Seol (2018)"),
      };
    }
  },
};
