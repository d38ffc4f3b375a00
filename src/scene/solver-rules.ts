// Which of the keys for the solvers, the scalar and containers can go together.
import { exactlyOne, type Breach } from "./rules.ts";
import { boundaryAt, isPeriodic, isSteady, type Settings } from "./schema.ts";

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
  yield* scalarBreaches(settings);
}

function* scalarBreaches(settings: Settings): Generator<Breach> {
  const { scalar, domain } = settings;
  for (const list of ["bodies", "particles"] as const) {
    for (const [i, { scalar: condition }] of settings[list].entries()) {
      if (condition && !scalar) yield [[list, i, "scalar"], "the scene has no scalar."];
      else if (condition) yield* exactlyOne(condition, [list, i, "scalar"], "value", "flux");
    }
  }
  if (!scalar) return;
  for (const [key, condition] of Object.entries(scalar.boundaries)) {
    const [path, axis] = [["scalar", "boundaries", key], "xyz".indexOf(key[0])];
    if (axis >= domain.size.length) yield [path, "a 2D scene has no z faces."];
    else if (isPeriodic(settings, 2 * axis))
      yield [path, `the box is periodic along ${key[0]}, so the face takes no condition.`];
    else yield* exactlyOne(condition, path, "value", "flux");
  }
  if (!isSteady(settings)) return yield [["time"], "a scalar is solved in its steady state. Remove the time."];
  if (settings.fluid)
    yield [["fluid"], "a scalar with no time is a steady problem, which has no flow. Remove the fluid."];
  if (boundaryAt(settings, 2).type === "leesEdwards")
    yield [["domain", "boundaries", "y"], "nothing slides in a steady problem."];
  if (settings.output.profile)
    yield [["output", "profile"], "profiles are of the flow, and a steady problem has none."];
}
