// Two relaxation times, He and Luo's incompressible equilibrium and Guo's forcing, in one pass over the populations.
import { speedLimit } from "../../src/plan/fluid.ts";
import { isZero } from "../../src/plan/formulas.ts";
import type { Lattice } from "../../src/plan/lattice.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { when } from "../../src/plan/stages.ts";
import { interiorCode, interiorReads } from "../bodies/interior.ts";
import { faultCode } from "../common/faults.ts";
import { fieldFunction, formulaCode } from "../common/formula.ts";
import { tileCode } from "../coupling/tiles.ts";
import { each, float, upTo, vec3f, wgsl, type Kernel } from "../kernel.ts";
import { lanesOf, populationCode, putPopulationsCode } from "./populations.ts";

/** Weights times six, nudged so that in f32 they sum to exactly 1 along an axis. Otherwise momentum would creep. */
function shareOf(lattice: Lattice, direction: number): number {
  const diagonal = Math.fround(1 / 6);
  const diagonalsPerAxis = lattice.filter(({ velocity }) => velocity[0] === 1).length - 1;
  return Math.hypot(...lattice[direction].velocity) > 1 ? diagonal : 1 - diagonalsPerAxis * diagonal;
}

export function streamAndCollide(plan: Plan): Kernel {
  const { grid, fluid, coupling } = plan;
  const pairs = upTo(fluid.lattice.length >> 1);
  const directions = upTo(fluid.lattice.length);
  const opposite = (direction: number) => Math.min(direction ^ 1, directions.length - 1);
  const velocity = (pair: number) => fluid.lattice[2 * pair].velocity;
  const momentum = (axis: number) =>
    pairs.map((k) => ["- excess" + k, "", "+ excess" + k][velocity(k)[axis] + 1]).join(" ");
  const hasMarkers = coupling.patchCount > 0;
  return {
    threads: grid.cellCount / lanesOf(plan).length,
    reads: ["meanFlow", ...when(hasMarkers, "tileStamps"), ...interiorReads(plan)],
    writes: hasMarkers ? ["populations", "flow", "force"] : ["populations", "flow"],
    atomics: ["status"],
    code: wgsl`
${populationCode(plan)}
${putPopulationsCode(plan)}
${faultCode}
${formulaCode}
${tileCode(plan)}
${interiorCode(plan)}
${fieldFunction("drivingForce", fluid.force)}

const EVEN_RATE = ${float(fluid.evenRate)};
const ODD_RATE = ${float(fluid.oddRate)};

alias Populations = array<f32, REST + 1>;

struct Moments { density: f32, velocity: vec3f, force: vec3f }

// The changes to the sum and to the difference of two opposite populations.
fn collide(sum: f32, excess: f32, c: vec3f, share: f32, here: Moments) -> vec2f {
  let u = here.velocity;
  let along = dot(c, u);
  var change = vec2f(
    EVEN_RATE * (share * (here.density / 3 + 1.5 * along * along - 0.5 * dot(u, u)) - sum),
    ODD_RATE * (share * along - excess));
#if ${hasMarkers || fluid.meanVelocity || !isZero(fluid.force)}
  let push = dot(c, here.force);
  change += share * vec2f((1 - EVEN_RATE / 2) * (3 * along * push - dot(u, here.force)), (1 - ODD_RATE / 2) * push);
#endif
  return change;
}

// Takes the populations that have arrived at a cell, and returns those that leave it.
fn update(cell: vec3i, arrived: Populations) -> Populations {
  let index = cellIndex(cell);
  var here: Moments;
  here.force = drivingForce(centreOf(cell), f32(clock.step + 1));
#if ${fluid.meanVelocity}
  here.force += meanFlow[0].force;
#endif
  here.force *= interiorOf(cell);
  var isWatched = clock.isReported == 1;
#if ${hasMarkers}
  if tileStampsAt(tileOf(cell)) == clock.step + 1 {
    isWatched = true;
    for (var axis = 0u; axis < DIMENSIONS; axis++) {
      here.force[axis] += ${float(coupling.forceUnit)} * f32(forceAt(index, axis));
      setForce(index, axis, 0);
    }
  }
#endif

  ${each(pairs, (k) => `let sum${k} = arrived[${2 * k}] + arrived[${2 * k + 1}]; let excess${k} = arrived[${2 * k}] - arrived[${2 * k + 1}];`)}
  here.density = arrived[REST] + ${pairs.map((k) => `sum${k}`).join(" + ")};
  here.velocity = vec3f(${upTo(3).map((axis) => `0 ${momentum(axis)}`)}) + 0.5 * here.force;
  if isWatched { setFlow(index, vec4f(here.velocity, here.density)); }
  if exceeds(here.velocity, ${float(speedLimit)}) { reportFault(fluidSpeedFault, index); }

  var leaving = arrived;
  ${each(
    pairs,
    (k) => `
  let change${k} = collide(sum${k}, excess${k}, ${vec3f(velocity(k))}, ${float(shareOf(fluid.lattice, 2 * k))}, here);
  leaving[${2 * k}] += 0.5 * (change${k}.x + change${k}.y);
  leaving[${2 * k + 1}] += 0.5 * (change${k}.x - change${k}.y);
  leaving[REST] -= change${k}.x;`,
  )}
  return leaving;
}

fn run(site: u32) {
  let cell = pointOf(site, SITES);
  ${each(directions, (d) => `let port${d} = portOf(cell, ${d}, clock.step); let found${d} = populationsIn(port${d});`)}
  ${each(lanesOf(plan), (lane) => `let leaving${lane} = update(cell + ${lane} * FOLD, array(${directions.map((d) => `found${opposite(d)}[${lane}]`)}));`)}
  ${each(directions, (d) => `putPopulations(port${d}, vec2f(${lanesOf(plan).map((lane) => `leaving${lane}[${d}]`)}));`)}
}`,
  };
}
