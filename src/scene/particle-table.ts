import Papa from "papaparse";
import { SceneError } from "./errors.ts";

const columnNames = [
  ...["time", "x", "y", "z", "diameter", "radius", "density"],
  ...["vx", "vy", "vz", "wx", "wy", "wz", "qw", "qx", "qy", "qz"],
] as const;
type Column = (typeof columnNames)[number];

export type ParticleRow = Partial<Record<Column, number>> & { line: number };

const positiveColumns: Column[] = ["diameter", "radius", "density"];
/** A row that opens with a spreadsheet's error, such as #DIV/0!, is no comment. */
const blankOrComment = /^[\s,;]*($|#(?![A-Z/0]+[!?]|N\/A))/;
const delimiters = [",", ";", "\t", " "];

/** Reads the particles of a CSV file. Of a table with a `time` column it keeps the last time. */
export function readParticleTable(text: string, file: string, dimensions: number): ParticleRow[] {
  const refuse = (line: number | undefined, key: string | undefined, cause: string) =>
    new SceneError([{ file, line, key, cause }]);
  const lines = text.split("\n");
  const required = (["x", "y", "z"] as const).slice(0, dimensions);
  const header = findHeader(lines);
  if (!header) throw refuse(1, undefined, `no header line names the columns ${required.join(", ")}.`);
  const { names, delimiter, index } = header;

  const columns = columnNames.filter((name) => names.includes(name));
  for (const name of required) if (!columns.includes(name)) throw refuse(index + 1, name, "the column is missing.");
  for (const name of columns) {
    if (names.indexOf(name) !== names.lastIndexOf(name)) throw refuse(index + 1, name, "two columns have this name.");
  }

  let rows: ParticleRow[] = [];
  for (let at = index + 1; at < lines.length; at++) {
    if (blankOrComment.test(lines[at])) continue;
    const cells = split(lines[at], delimiter);
    const row: ParticleRow = { line: at + 1 };
    if (cells.slice(names.length).some(Boolean)) {
      throw refuse(row.line, undefined, `${cells.length} values under ${names.length} column names.`);
    }
    for (const name of columns) {
      const cell = cells[names.indexOf(name)] ?? "";
      const value = readNumber(cell, delimiter);
      const wanted = positiveColumns.includes(name) ? "a positive number" : "a number";
      if (!Number.isFinite(value) || (positiveColumns.includes(name) && value <= 0)) {
        throw refuse(
          row.line,
          name,
          `expected ${wanted}, found ${cell ? JSON.stringify(cell.slice(0, 40)) : "nothing"}.`,
        );
      }
      row[name] = value;
    }
    if (dimensions === 2 && row.z) throw refuse(row.line, "z", `the scene is 2D, but z is ${row.z}.`);
    const [latest, time] = [rows[0]?.time ?? 0, row.time ?? 0];
    if (rows.length === 0 || time > latest) rows = [row];
    else if (time === latest) rows.push(row);
  }
  if (rows.length === 0) throw refuse(index + 1, undefined, "the table has no rows below its header.");
  return rows;
}

function findHeader(lines: string[]) {
  for (const [index, line] of lines.slice(0, 100).entries()) {
    for (const delimiter of delimiters) {
      const names = split(line, delimiter).map((name) => name.toLowerCase());
      if (names.includes("x") && names.includes("y") && !line.startsWith("#")) return { names, delimiter, index };
    }
  }
  return undefined;
}

function split(line: string, delimiter: string): string[] {
  const text = delimiter === " " ? line.trim().replace(/\s+/g, " ") : line;
  const cells = text.includes('"') ? Papa.parse<string[]>(text, { delimiter }).data[0] : text.split(delimiter);
  return cells.map((cell) => cell.trim());
}

function readNumber(cell: string, delimiter: string): number {
  // Spreadsheets part columns with semicolons exactly where the comma is the decimal sign.
  const text = (delimiter === ";" ? cell.replace(",", ".") : cell).replace(/d/i, "e");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
}
