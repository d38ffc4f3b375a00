// Streaming in place, after Lehmann's Esoteric Pull (Computation 10, 92, 2022).
// The link between two cells owns two words. Each cell takes the population that arrives from one of them and leaves
// its own outgoing one there; at the next step the two cells swap words.
import type { Plan } from "../../src/plan/plan.ts";
import { float, vec3i, wgsl } from "../kernel.ts";

export const populationCode = ({ fluid: { lattice } }: Plan) => wgsl`
const REST = ${lattice.length - 1}u;
const VELOCITIES = array(${lattice.map(({ velocity }) => vec3i(velocity)).join(", ")});
const WEIGHTS = array(${lattice.map(({ weight }) => float(weight)).join(", ")});

// Streaming always wraps round the box. The face kernels then replace what came the wrong way.
fn cellBeside(cell: vec3i, offset: vec3i) -> vec3i {
  let beside = cell + offset;
  return select(select(beside, vec3i(0), beside == CELLS), CELLS - 1, beside < vec3i(0));
}

// Where, among the words of its pair of directions, a cell leaves a population and finds the opposite one.
fn portOf(cell: vec3i, direction: u32, step: u32) -> u32 {
  if direction == REST { return cellIndex(cell); }
  let owner = select(cellBeside(cell, VELOCITIES[direction]), cell, direction % 2 == 1);
  return ((direction ^ step) & 1) * CELL_COUNT + cellIndex(owner);
}
`;
