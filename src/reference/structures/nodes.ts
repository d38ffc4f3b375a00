import { wrapped } from "../../geometry/box.ts";
import { composed, toWorld, turned, type Quaternion } from "../../geometry/quaternion.ts";
import { add, addScaled, cross, scale, zero, type Vec3 } from "../../geometry/vector.ts";
import { evaluateField } from "../../plan/formulas.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { Link, linkKinds, NodeFacts, NodeState, Site } from "../../plan/structures/records.ts";
import { ledgerWord, type StructureFault, type Structures } from "../../plan/structures/structures.ts";
import { keepEarliest } from "../common/faults.ts";
import { slidingLap } from "../common/grid.ts";

export type Nodes = Pick<State, "nodeFacts" | "nodes">;

export const shiftOf = ({ whole, part, velocity }: NodeState, lead = 0): Vec3 =>
  addScaled(add(whole, part), velocity, lead);

export const homeOf = ({ cell, fraction }: NodeFacts): Vec3 => add(cell, fraction);

export const placeOfNode = ({ nodeFacts, nodes }: Nodes, id: number, lead = 0): Vec3 =>
  add(homeOf(nodeFacts[id]), shiftOf(nodes[id], lead));

export function frameOfNode({ nodeFacts, nodes }: Nodes, id: number, lead = 0): Quaternion {
  const frame = composed(nodes[id].turn, nodeFacts[id].frame);
  return lead ? turned(frame, scale(toWorld(frame, nodes[id].spin), lead)) : frame;
}

export function recipeAt({ recipes }: Structures, place: number, facts: NodeFacts, time: number): Vec3 {
  const field = recipes.fields.get(place);
  return field ? evaluateField(field, homeOf(facts), time) : zero();
}

/** On the first node of a link, or with a `side` of 1 on the second. */
export function loadOfLink(
  { frame, chord }: Link,
  force: Vec3,
  moment: Vec3,
  side: number,
): [force: Vec3, torque: Vec3] {
  return [
    scale(toWorld(frame, force), -side),
    toWorld(frame, addScaled(scale(cross(chord, force), 0.5), moment, -side)),
  ];
}

/** A rod's links at a node, each with the side of it that the node is on. */
export const linksAt = ({ links }: Pick<State, "links">, id: number): [Link, number][] =>
  [1, -1].flatMap((side) => {
    const link = links[side > 0 ? id - 1 : id];
    return link && isElastic(link) ? [[link, side] as [Link, number]] : [];
  });

export const isElastic = ({ kind }: Link): boolean => linkKinds[kind] === "rod" || linkKinds[kind] === "linear";

export const sitesAt = ({ nodeFacts, sites }: State, id: number): Site[] =>
  sites.slice(nodeFacts[id].firstSite, nodeFacts[id].firstSite + nodeFacts[id].siteCount);

export function reportTrouble({ ledger }: State, { step }: Clock, fault: StructureFault, place: number): void {
  keepEarliest(ledger, ledgerWord(fault), step, place);
}

/** Of an unwrapped point. */
export const imageInBox = (plan: Plan, point: Vec3, time: number): Vec3 =>
  wrapped(plan.grid, addScaled(point, [-slidingLap(plan, point[1]) * plan.slideSpeed, 0, 0], time));
