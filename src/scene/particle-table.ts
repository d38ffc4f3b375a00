import { SceneError } from "./errors.ts";
import { limits } from "./limits.ts";
import { readTable, type Row } from "./table.ts";

const columnNames = [
  ...["time", "x", "y", "z", "diameter", "radius", "density"],
  ...["vx", "vy", "vz", "wx", "wy", "wz", "qw", "qx", "qy", "qz"],
] as const;
type Column = (typeof columnNames)[number];

export type ParticleRow = Partial<Record<Column, number>> & { line: number };

const positiveColumns: Column[] = ["diameter", "radius", "density"];

/** Reads the particles of a CSV file. Of a table with a `time` column it keeps the last time. */
export function readParticleTable(text: string, file: string, dimensions: number): ParticleRow[] {
  const refuse = (line: number | undefined, key: string | undefined, cause: string) =>
    new SceneError([{ file, line, key, cause }]);
  const required = (["x", "y", "z"] as const).slice(0, dimensions);
  const table = readTable(text, file, ["x", "y"]);
  const { names, headerLine } = table;
  if (names.length === 0) throw refuse(1, undefined, `no header line names the columns ${required.join(", ")}.`);
  const columns = columnNames.filter((name) => names.includes(name));
  for (const name of required)
    if (!columns.includes(name)) throw refuse(headerLine, name, "the column is missing, and the scene is 3D.");
  for (const name of columns) {
    if (names.indexOf(name) !== names.lastIndexOf(name)) throw refuse(headerLine, name, "two columns have this name.");
  }

  let [latest, kept] = [-Infinity, [] as Row[]];
  for (const row of table.rows()) {
    const time = columns.includes("time") ? table.numberIn(row, names.indexOf("time"), "time") : 0;
    if (time > latest) [latest, kept] = [time, []];
    if (time === latest && kept.push(row) > limits.bodies)
      throw refuse(row.line, undefined, `a scene may have at most ${limits.bodies} bodies.`);
  }
  if (kept.length === 0) throw refuse(headerLine, undefined, "the table has no rows below its header.");

  return kept.map((written) => {
    const row: ParticleRow = { line: written.line };
    for (const name of columns) {
      const wanted = positiveColumns.includes(name) ? "a positive number" : undefined;
      const value = (row[name] = table.numberIn(written, names.indexOf(name), name, wanted));
      if (wanted && value <= 0) throw refuse(row.line, name, `expected ${wanted}, found "${value}".`);
    }
    if (dimensions === 2 && row.z) throw refuse(row.line, "z", `the scene is 2D, but z is ${row.z}.`);
    if (row.radius && row.diameter && Math.abs((2 * row.radius) / row.diameter - 1) > 0.01) {
      throw refuse(
        row.line,
        "radius",
        `${row.radius} is not half the diameter, ${row.diameter}. Keep one of the two columns.`,
      );
    }
    return row;
  });
}
