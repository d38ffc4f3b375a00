import { add, addScaled, dot, perAxis, total, type Vec3 } from "../../geometry/vector.ts";
import type { Face } from "../../plan/faces.ts";
import { centreOf } from "../../plan/grid.ts";
import type { Clock } from "../../plan/passes.ts";
import type { Plan } from "../../plan/plan.ts";
import type { State } from "../../plan/state.ts";
import { evaluate } from "../../scene/formula.ts";
import { faceCells, isBeyond } from "./faces.ts";
import { cellBeside, portOf } from "./populations.ts";

export function gatherFaces(plan: Plan, state: State, { step }: Clock): void {
  const { lattice } = plan.fluid;
  const sent = (cell: Vec3, direction: number) => state.populations[portOf(plan, cell, direction, step + 1)];

  function bounced(cell: Vec3, exit: number, crossed: Face[]): number {
    const { velocity: c, weight } = lattice[exit];
    const midpoint = addScaled(centreOf(plan.grid, cell), c, 0.5);
    const wallVelocity = perAxis((axis) => {
      const own = crossed.filter((face) => face.axis === axis && face.type !== "outflow");
      return total((own.length > 0 ? own : crossed).map((face) => evaluate(face.velocity[axis], midpoint, step + 0.5)));
    });
    return sent(cell, exit) - 6 * weight * dot(c, wallVelocity);
  }

  function fromImage(cell: Vec3, exit: number, crossed: Face[]): number {
    const { velocity: c, weight } = lattice[exit];
    const typeAlong = (axis: number) => crossed.find((face) => face.axis === axis)?.type;
    const source = cellBeside(
      plan,
      cell,
      perAxis((axis) => (typeAlong(axis) ? 0 : c[axis])),
    );
    const wanted = perAxis((axis) => (typeAlong(axis) === "slip" ? c[axis] : -c[axis]));
    const direction = lattice.findIndex(({ velocity }) => velocity.every((part, axis) => part === wanted[axis]));
    if (crossed.every(({ type }) => type === "slip")) return sent(source, direction);
    const density = total(lattice.map((_, any) => sent(source, any)));
    return sent(source, direction) + 2 * weight * (state.outflowDensity[0] - density);
  }

  for (const { face, cell, word } of faceCells(plan)) {
    let massLost = 0;
    for (const [link, exit] of face.exits.entries()) {
      const crossed = plan.faces.list.filter((any) => isBeyond(plan, any, add(cell, lattice[exit].velocity)));
      const bounces = crossed.some(({ type }) => type === "wall" || type === "inflow");
      const entering = (bounces ? bounced : fromImage)(cell, exit, crossed);
      state.faceLinks[word + link] = entering;
      if (crossed[0] === face) massLost += sent(cell, exit) - entering;
    }
    state.faceLinks[word + face.exits.length] = massLost;
  }
}
