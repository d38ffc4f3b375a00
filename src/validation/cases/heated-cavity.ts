import { published, within, type Case } from "../case.ts";

const prandtl = 0.71;
const flows = [
  { rayleigh: 1e3, cells: 32, nusselt: 1.118, end: 12, tier: "quick" },
  { rayleigh: 1e4, cells: 48, nusselt: 2.243, end: 30, tier: "default" },
  { rayleigh: 1e5, cells: 72, nusselt: 4.519, end: 55, tier: "default" },
] as const;

export const heatedCavity: Case = {
  name: "heated-cavity",
  tier: "quick",
  isForBothSolvers: true,
  projectionTier: "default",
  async *run(lab) {
    for (const { rayleigh, cells, nusselt, end, tier } of flows) {
      if (!lab.runs(tier)) continue;
      const diffusivity = 1 / Math.sqrt(rayleigh * prandtl);
      const { scalar } = await lab.final({
        domain: { size: [1, 1], cells: [cells, cells] },
        fluid: { density: 1, kinematicViscosity: prandtl * diffusivity },
        gravity: [0, -1],
        scalar: { diffusivity, expansion: 1, boundaries: { xMin: { value: 0.5 }, xMax: { value: -0.5 } } },
        time: { end },
      });
      yield {
        quantity: `Nusselt number at Ra ${rayleigh.toExponential()}, ${cells} cells`,
        measured: scalar.flows.xMin / diffusivity,
        ...within(0.015, nusselt),
        source: published("de Vahl Davis (1983)"),
      };
    }
  },
};
