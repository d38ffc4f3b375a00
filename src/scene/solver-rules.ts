// Which of the keys for the solvers and containers can go together.
import type { Breach } from "./rules.ts";
import { boundaryAt, type Settings } from "./schema.ts";

export function* solverBreaches(settings: Settings): Generator<Breach> {
  const { fluid, bodies } = settings;
  if (fluid?.solver === "projection" && fluid.storage === "f16")
    yield [["fluid", "storage"], "only the lattice solver stores f16."];
  for (const key of ["tolerance", "iterations"] as const) {
    if (fluid?.solver === "lattice" && fluid[key]) yield [["fluid", key], 'only the "projection" solver iterates.'];
  }
  const containers = [...bodies.keys()].filter((i) => bodies[i].container);
  if (containers.length > 1) {
    yield [
      ["bodies", containers[1], "container"],
      `a scene has at most one container, and bodies[${containers[0]}] is one.`,
    ];
  }
  if (containers.length > 0 && boundaryAt(settings, 2).type === "leesEdwards") {
    yield [["bodies", containers[0], "container"], "a container cannot stand between Lees-Edwards faces."];
  }
}
