import { toBody, toWorld } from "../../geometry/quaternion.ts";
import { bendBetween, midway } from "../../geometry/rod-frames.ts";
import { clamp, dot, length, multiply, perAxis, scale, subtract, type Vec3 } from "../../geometry/vector.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { slackIgnored } from "../../plan/structures/constants.ts";
import { Link, linkKinds } from "../../plan/structures/records.ts";
import { steppingOf } from "../../plan/structures/structures.ts";
import { frameOfNode, isElastic, placeOfNode, shiftOf, type Nodes } from "./nodes.ts";

const beyond = (vector: Vec3, ignored: number) =>
  perAxis((axis) => vector[axis] - clamp(vector[axis], -ignored, ignored));

/** Of a Gao beam's link, in its own frame. */
export function slopeOf(link: Link, state: Nodes, id: number, lead = 0): Vec3 {
  const [, y, z] = toBody(link.frame, subtract(shiftOf(state.nodes[id + 1], lead), shiftOf(state.nodes[id], lead)));
  return scale([0, y, z], 1 / length(link.restChord));
}

export function bendLinks(plan: Plan, state: State): void {
  const { lead } = steppingOf(plan);
  for (const [id, link] of state.links.entries()) {
    if (!isElastic(link)) continue;
    if (linkKinds[link.kind] === "linear") {
      const slope = slopeOf(link, state, id, lead);
      link.chord = link.restChord;
      link.pull = toWorld(link.frame, scale(slope, link.stiffening * dot(slope, slope) - link.axialLoad));
      link.tension = Math.abs(link.axialLoad) + 3 * link.stiffening * dot(slope, slope);
      continue;
    }
    const shapeAt = (when: number) => {
      const [a, b] = [frameOfNode(state, id, when), frameOfNode(state, id + 1, when)];
      const frame = midway(a, b);
      return {
        a,
        b,
        frame,
        chord: toBody(frame, subtract(placeOfNode(state, id + 1, when), placeOfNode(state, id, when))),
      };
    };
    const now = shapeAt(0);
    const ahead = lead ? shapeAt(lead) : now;
    link.frame = ahead.frame;
    link.chord = ahead.chord;
    link.slack = beyond(
      subtract(subtract(now.chord, link.restChord), multiply(link.compliance, link.stress)),
      slackIgnored * length(link.restChord),
    );
    link.bendSlack = beyond(
      subtract(subtract(bendBetween(now.a, now.b), link.restBend), multiply(link.bendCompliance, link.moment)),
      slackIgnored,
    );
  }
}
