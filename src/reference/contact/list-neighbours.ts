import { separation } from "../../geometry/box.ts";
import { axes, length, modulo, zero } from "../../geometry/vector.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import { none, type State } from "../../plan/state.ts";
import { reportFault } from "../common/faults.ts";
import { binIndex, binOf, binWidth, isRebuilding } from "./bins.ts";
import { distanceTo, placeOf } from "./separation.ts";

export function listNeighbours(plan: Plan, state: State, clock: Clock): void {
  if (!isRebuilding(state, clock)) return;
  for (const [id, body] of state.bodies.entries()) {
    const partners = body.isFree && !state.motions[id].retiredAt ? partnersOf(plan, state, id) : [];
    if (partners.length > body.neighbourRoom) reportFault(state, clock, "fullList", id);
    const listed = partners.slice(0, body.neighbourRoom);
    for (const [i, partner] of listed.entries()) state.neighbours[body.firstNeighbour + i] = { partner };
    state.neighbourLists[id] = { drift: zero(), count: listed.length };
  }
}

function partnersOf(plan: Plan, state: State, id: number): number[] {
  const { bodies, motions } = state;
  const [place, reach] = [placeOf(motions[id]), bodies[id].radius + plan.contact.skin];
  const isNear = (other: number) =>
    length(separation(plan.grid, place, placeOf(motions[other]))) < reach + bodies[other].radius;
  const others = [...binnedNear(plan, state, id), ...plan.contact.oversize];
  const walls = plan.faces.list.flatMap((face, rank) =>
    face.type !== "outflow" && distanceTo(plan, face, place) < reach ? [bodies.length + rank] : [],
  );
  return [...others.filter((other) => other !== id && !motions[other].retiredAt && isNear(other)), ...walls].sort(
    (a, b) => a - b,
  );
}

function* binnedNear(plan: Plan, { bins, bodies, motions }: State, id: number): Generator<number> {
  const { contact, grid } = plan;
  const home = binOf(plan, motions[id].cell);
  const [xs, ys, zs] = axes.map((axis) => {
    const reach = Math.ceil((bodies[id].radius + contact.largestBinned + contact.skin) / binWidth(plan, axis));
    const row = Array.from({ length: 2 * reach + 1 }, (_, i) => home[axis] - reach + i);
    const wrapped = grid.periodic[axis] ? row.map((bin) => modulo(bin, contact.bins[axis])) : row;
    return [...new Set(wrapped)].filter((bin) => bin >= 0 && bin < contact.bins[axis]);
  });
  for (const bin of zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => binIndex(plan, [x, y, z]))))) {
    for (let other = bins[bin]; other !== none; other = bins[contact.binCount + other]) yield other;
  }
}
