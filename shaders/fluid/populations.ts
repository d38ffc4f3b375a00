// Streaming in place, after Lehmann's Esoteric Pull (Computation 10, 92, 2022).
// The link between two cells owns two words. Each cell takes the population that arrives from one of them and leaves
// its own outgoing one there; at the next step the two cells swap words.
import type { Lattice } from "../../src/plan/lattice.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { float, packed, upTo, wgsl } from "../kernel.ts";

const alongAxis = (lattice: Lattice, axis: number) =>
  packed(
    lattice.flatMap(({ velocity }, direction) => (direction % 2 ? [] : [velocity[axis] + 1])),
    2,
  );

export const populationCode = ({ fluid: { lattice } }: Plan) => wgsl`
const REST = ${lattice.length - 1}u;

fn velocityOf(direction: u32) -> vec3i {
  let forward = vec3i((vec3u(${upTo(3).map((axis) => alongAxis(lattice, axis))}) >> vec3u(direction & ~1u)) & vec3u(3)) - 1;
  return select(forward, -forward, direction % 2 == 1);
}

fn weightOf(direction: u32) -> f32 {
  let c = velocityOf(direction);
  return select(${float(lattice[0].weight)}, 1.0 / 36, dot(c, c) == 2);
}

// Streaming always wraps round the box. The face kernels then replace what came the wrong way.
fn cellBeside(cell: vec3i, offset: vec3i) -> vec3i {
  let beside = cell + offset;
  return select(select(beside, vec3i(0), beside == CELLS), CELLS - 1, beside < vec3i(0));
}

// Where, among the words of its pair of directions, a cell leaves a population and finds the opposite one.
fn portOf(cell: vec3i, direction: u32, step: u32) -> u32 {
  let owner = select(cellBeside(cell, velocityOf(direction)), cell, direction % 2 == 1);
  return select((direction ^ step) & 1, 0, direction == REST) * CELL_COUNT + cellIndex(owner);
}
`;
