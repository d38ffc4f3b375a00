// VTK's XML formats, with the arrays appended as raw bytes.
import { shapeTypes } from "../geometry/shape.ts";
import { scale } from "../geometry/vector.ts";
import type { Plan } from "../plan/plan.ts";
import type { BodySnapshot, Fields } from "../simulation/snapshot.ts";

type Values = Float64Array | Float32Array | Int32Array | Uint8Array;
type AddArray = (name: string, values: Values, components?: number) => string;

export function fieldsFile({ cells, origin, cellSize, velocity, pressure, solid, scalar }: Fields, dimensions: number) {
  const extent = cells.map((count, axis) => `0 ${axis < dimensions ? count : 0}`).join(" ");
  return vtkFile(
    "ImageData",
    (
      array,
    ) => `<ImageData WholeExtent="${extent}" Origin="${origin.join(" ")}" Spacing="${cellSize} ${cellSize} ${cellSize}">
<Piece Extent="${extent}">
<CellData Scalars="${scalar ? "scalar" : "pressure"}" Vectors="velocity">
${array("velocity", velocity, 3)}
${array("pressure", pressure)}
${array("solid", solid)}${scalar ? `\n${array("scalar", scalar)}` : ""}
</CellData>
</Piece>
</ImageData>`,
  );
}

/** Positions are wrapped into the box, so that the bodies lie over their fields. */
export function bodiesFile(bodies: BodySnapshot[], plan: Plan) {
  const floats = (of: (body: BodySnapshot) => number | number[]) => Float32Array.from(bodies.flatMap(of));
  const points = bodies.flatMap(({ inBox }) => inBox.position);
  const shapeOf = ({ id }: BodySnapshot) => plan.bodies[id].shape;
  return vtkFile(
    "PolyData",
    (array) => `<PolyData>
<Piece NumberOfPoints="${bodies.length}" NumberOfVerts="${bodies.length}">
<Points>${array("position", Float64Array.from(points), 3)}</Points>
<Verts>
${array("connectivity", Int32Array.from(bodies.keys()))}
${array(
  "offsets",
  Int32Array.from(bodies.keys(), (i) => i + 1),
)}
</Verts>
<PointData Scalars="diameter" Vectors="velocity">
${array(
  "id",
  Int32Array.from(bodies, ({ id }) => id),
)}
${array(
  "diameter",
  floats((body) => body.diameter),
)}
${array(
  "density",
  floats((body) => body.density),
)}
${array(
  "velocity",
  floats((body) => body.inBox.velocity),
  3,
)}
${array(
  "angularVelocity",
  floats((body) => body.angularVelocity),
  3,
)}
${array(
  "force",
  floats((body) => body.force),
  3,
)}
${array(
  "torque",
  floats((body) => body.torque),
  3,
)}
${array(
  "orientation",
  floats(({ orientation: [x, y, z, w] }) => [w, x, y, z]),
  4,
)}
${array(
  "contactForce",
  floats((body) => body.contactForce),
  3,
)}
${array(
  "shape",
  Uint8Array.from(bodies, (body) => shapeTypes.indexOf(shapeOf(body).type)),
)}
${array(
  "size",
  floats((body) => scale(shapeOf(body).halfSize, 2 * plan.units.length)),
  3,
)}
</PointData>
</Piece>
</PolyData>`,
  );
}

export function collectionFile(frames: { time: number; file: string }[]): string {
  const entries = frames.map(({ time, file }) => `<DataSet timestep="${time}" file="${file}"/>\n`);
  return `<?xml version="1.0"?>\n<VTKFile type="Collection" version="1.0">\n<Collection>\n${entries.join("")}</Collection>\n</VTKFile>\n`;
}

/** The file in pieces, to be written one after another without a copy. */
function vtkFile(type: string, describe: (array: AddArray) => string): (string | Uint8Array)[] {
  const blocks: Uint8Array[] = [];
  let offset = 0;
  const description = describe((name, values, components = 1) => {
    const kind = values.constructor.name.replace("Array", "").replace("Uint", "UInt");
    const tag = `<DataArray type="${kind}" Name="${name}" NumberOfComponents="${components}" format="appended" offset="${offset}"/>`;
    const size = new Uint8Array(BigUint64Array.of(BigInt(values.byteLength)).buffer);
    blocks.push(size, new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    offset += size.length + values.byteLength;
    return tag;
  });
  const opening = `<?xml version="1.0"?>\n<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt64">`;
  return [`${opening}\n${description}\n<AppendedData encoding="raw">\n_`, ...blocks, "\n</AppendedData>\n</VTKFile>\n"];
}
