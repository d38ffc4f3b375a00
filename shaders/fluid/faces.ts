import type { Face } from "../../src/plan/faces.ts";
import type { Plan } from "../../src/plan/plan.ts";
import { fieldExpression, formulaCode } from "../common/formula.ts";
import { each, wgsl } from "../kernel.ts";

const kindOf = ({ type }: Face) => ({ wall: "SOLID", inflow: "SOLID", slip: "SLIP", outflow: "OUTFLOW" })[type];

/** The faces that are not periodic, by their rank in the plan. */
export const faceCode = ({ faces }: Plan) => wgsl`
${formulaCode}

const SOLID = 0;
const SLIP = 1;
const OUTFLOW = 2;
const FACE_COUNT = ${faces.list.length}u;
const LINKS = ${faces.linksPerCell}u;

struct Face { axis: u32, side: i32, kind: i32, firstCell: u32, exits: array<u32, LINKS> }

fn isBeyond(face: Face, cell: vec3i) -> bool {
  return select(cell[face.axis] < 0, cell[face.axis] >= CELLS[face.axis], face.side > 0);
}

#if ${faces.list.length > 0}
const FACES = array(
  ${each(faces.list, (face) => `Face(${face.axis}, ${face.side}, ${kindOf(face)}, ${face.firstCell}, array(${face.exits})),`)}
);

struct FaceCell { rank: u32, cell: vec3i }

fn faceCellAt(index: u32) -> FaceCell {
  var rank = 0u;
  for (var later = 1u; later < FACE_COUNT; later++) { rank += u32(index >= FACES[later].firstCell); }
  let face = FACES[rank];
  let isNormal = vec3u(0, 1, 2) == vec3u(face.axis);
  let within = pointOf(index - face.firstCell, select(CELLS, vec3i(1), isNormal));
  return FaceCell(rank, select(within, CELLS - 1, isNormal & vec3(face.side > 0)));
}
#endif

fn faceVelocity(rank: u32, point: vec3f, time: f32) -> vec3f {
  ${each(faces.list, (face, rank) => `if rank == ${rank} { return ${fieldExpression(face.velocity)}; }`)}
  return vec3f();
}
`;
