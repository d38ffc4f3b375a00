import { SceneError } from "../errors.ts";
import { limits } from "../limits.ts";
import { axisNames } from "../schema.ts";
import { readTable } from "../table.ts";
import { decodeText } from "../text.ts";
import { readObj } from "./obj.ts";
import { readPly } from "./ply.ts";
import type { RawMesh, Refuse } from "./raw-mesh.ts";
import { readStl } from "./stl.ts";

const readers = { stl: readStl, obj: readObj, ply: readPly };

export const meshFiles = /\.(stl|obj|ply)$/i;
export const cloudFiles = /\.(xyz|pts|asc|csv|tsv|txt|dat)$/i;

/** By the file's extension. */
export function readMesh(bytes: Uint8Array, file: string, dimensions: number): RawMesh {
  const refuse: Refuse = (cause, line) => new SceneError([{ file, line, cause }]);
  const kind = meshFiles.exec(file)?.[1].toLowerCase() as keyof typeof readers | undefined;
  if (!kind && !cloudFiles.test(file))
    throw refuse("the kind of file is unknown. Export it as STL, OBJ or PLY, or its points as XYZ or CSV.");
  const mesh = kind ? readers[kind](bytes, file, refuse) : readPoints(bytes, file, dimensions, refuse);
  if (mesh.vertices.length === 0) throw refuse("the file holds no geometry.");
  if (Math.max(mesh.corners.length, mesh.vertices.length / 3) > 3 * limits.triangles)
    throw refuse(`a shape may have at most ${limits.triangles} triangles.`);
  const bad = mesh.vertices.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw refuse(`vertex ${Math.floor(bad / 3) + 1} is not a finite number.`);
  return mesh;
}

/** Without a header, the first columns are the coordinates, and whatever follows is ignored. */
function readPoints(bytes: Uint8Array, file: string, dimensions: number, refuse: Refuse): RawMesh {
  const table = readTable(decodeText(bytes, file).text, file, ["x", "y"]);
  const used = axisNames.slice(0, dimensions);
  const columns = used.map((name, axis) => (table.names.length > 0 ? table.names.indexOf(name) : axis));
  if (columns.includes(-1)) throw refuse("the table has no column z, and the scene is 3D.", table.headerLine);
  const ofNormal = used.map((name) => table.names.indexOf(`n${name}`));
  const [vertices, normals] = [[], []] as number[][];
  for (const row of table.rows()) {
    for (let axis = 0; axis < 3; axis++) {
      vertices.push(axis < dimensions ? table.numberIn(row, columns[axis], used[axis]) : 0);
      if (!ofNormal.includes(-1))
        normals.push(axis < dimensions ? table.numberIn(row, ofNormal[axis], `n${used[axis]}`) : 0);
    }
  }
  return { vertices, corners: [], cornerCounts: [], normals: normals.length > 0 ? normals : undefined };
}
