// Tables of numbers, as people and their programs write them.
import Papa from "papaparse";
import { byteSize, SceneError } from "./errors.ts";
import { limits } from "./limits.ts";

export interface Row {
  line: number;
  cells: string[];
}

export interface Table {
  /** In lower case, without their units. Empty if the table has no header. */
  names: string[];
  headerLine: number;
  rows(): Generator<Row>;
  /** Throws for a cell that is no number, or that could be either of two. */
  numberIn(row: Row, column: number, key: string, wanted?: string): number;
}

const delimiters = [",", ";", "\t", "|", " "];
const commentMark = /^\s*"?(?:#(?![A-Z/0]+[!?]|N\/A|#)|##+(?![#\s]*(?:[,;\t]|$))|%|!|\/\/)+/;
const blank = /^[\s,;|"]*$/;
const plainNumber = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
/** What could be a whole number with its thousands marked, or else one with three decimals. */
const grouped = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const linesSearched = 1000;
const longestLine = 1e6;

/** A line break inside quotes does not end a row. */
function* linesOf(text: string, file: string): Generator<[line: number, text: string]> {
  for (let [at, line] = [0, 1]; at < text.length;) {
    const endFrom = (from: number) => (text.indexOf("\n", from) + 1 || text.length + 1) - 1;
    let [end, span] = [endFrom(at), 1];
    if (end - at > longestLine)
      throw new SceneError([{ file, line, cause: `the line is longer than ${byteSize(longestLine)}.` }]);
    const isOpen = (piece: string) =>
      piece.includes('"') && !commentMark.test(piece) && /(^|[,;\t|])"[^"]*$/.test(piece.replace(/"[^"]*"/g, "_"));
    for (; span < 100 && end < text.length && isOpen(text.slice(at, Math.min(end, at + 1e4))); span++)
      end = endFrom(end + 1);
    yield [line, text.slice(at, end)];
    [at, line] = [end + 1, line + span];
  }
}

function split(line: string, delimiter: string): string[] {
  const bare = line.includes('"') ? line : line.replace(/\s(?:#\s|!\s|\/\/).*/, "");
  const text = delimiter === " " ? bare.trim().replace(/\s+/g, " ") : bare;
  const cells = text.includes('"')
    ? Papa.parse<string[]>(text.replaceAll(`${delimiter} "`, `${delimiter}"`), { delimiter, newline: "\r" }).data[0]
    : text.split(delimiter);
  return cells.map((cell) => cell.trim());
}

const namesIn = (line: string, delimiter: string): string[] =>
  split(
    line
      .replace(commentMark, (mark) => (mark.includes('"') ? '"' : ""))
      .trimStart()
      .replace(/ ?(\([^()]{0,20}\)|\[[^[\]]{0,20}\])/g, ""),
    delimiter,
  ).map((name) => name.toLowerCase());

/** With the spellings of spreadsheets and Fortran undone, and its decimal mark as written. */
const bareNumber = (cell: string) =>
  cell
    .replace(/^'|(?<=\d)[\s'’](?=\d{3}(\D|$))/g, "")
    .replace(/[−–]/g, "-")
    .replace(/d/i, "e")
    .replace(/(?<=\.\d+)(?=[+-]\d{3}$)/, "e");

const looksNumeric = (cell: string) =>
  plainNumber.test(
    bareNumber(cell)
      .replace(/[.,](?=.*[.,])/g, "")
      .replace(",", "."),
  );

/**
 * The header is the last line before the data that names all of `required`. It may be a comment, as NumPy writes it.
 * Without one, the table's delimiter is that which parts its first row of numbers.
 */
export function readTable(text: string, file: string, required: string[]): Table {
  let header = { names: [] as string[], delimiter: ",", line: 0, isComment: true };
  for (const [line, written] of linesOf(text, file)) {
    const isComment = commentMark.test(written);
    const delimiter = delimiters.find((one) => required.every((name) => namesIn(written, one).includes(name)));
    const ofNumbers = isComment
      ? undefined
      : delimiters.toReversed().find((one) => split(written, one).filter(looksNumeric).length >= required.length);
    if (delimiter && (header.isComment || !isComment))
      header = { names: namesIn(written, delimiter), delimiter, line, isComment };
    else if (ofNumbers && header.line > 0 && !header.isComment) break;
    else if (ofNumbers && (header.line > 0 || split(written, ofNumbers).filter(Boolean).every(looksNumeric))) {
      // A commented header may be spaced, over rows that commas part.
      const fitting = [header.delimiter, ...delimiters].find(
        (one) => split(written, one).length === header.names.length,
      );
      header.delimiter = (header.line > 0 && fitting) || ofNumbers;
      if (header.line === 0) header.line = line - 1;
      break;
    }
    if (line > linesSearched) break;
  }
  const { names, delimiter } = header;
  const refuse = (line: number, key: string | undefined, cause: string) => new SceneError([{ file, line, key, cause }]);
  if (names.length > limits.tableColumns)
    throw refuse(header.line, undefined, `a table may have at most ${limits.tableColumns} columns.`);

  function* rows(): Generator<Row> {
    let isFirst = true;
    for (const [line, written] of linesOf(text, file)) {
      if (line <= header.line || blank.test(written) || commentMark.test(written)) continue;
      const cells = split(written, delimiter);
      const hasNoNumber = !plainNumber.test(cells[0]) && !cells.some(looksNumeric);
      // Units or a rule may lie under the header, and joined files repeat it.
      if (hasNoNumber && (isFirst || namesIn(written, delimiter).join() === names.join())) continue;
      isFirst = false;
      if (names.length > 0 && cells.slice(names.length).some(Boolean)) {
        const hint = delimiter === "," ? " If commas are also the decimal mark, part the columns with semicolons." : "";
        throw refuse(line, undefined, `${cells.length} values under ${names.length} column names.${hint}`);
      }
      yield { line, cells };
    }
  }

  const marks = new Map<string, boolean>();
  /** Whether some cell can only be read with this as its decimal mark. */
  function isProven(mark: string): boolean {
    if (marks.has(mark)) return marks.get(mark) as boolean;
    marks.set(mark, false);
    if (!text.includes(mark)) return false;
    for (const { cells } of rows()) {
      const proves = (cell: string) =>
        !grouped.test(cell) && cell.match(/[.,](?=[^.,]*$)/)?.[0] === mark && cell.split(mark).length === 2;
      if (cells.filter(looksNumeric).map(bareNumber).some(proves)) return marks.set(mark, true) && true;
    }
    return false;
  }

  function numberIn({ line, cells }: Row, column: number, key: string, wanted = "a number"): number {
    const cell = cells[column] ?? "";
    if (delimiter === "," && plainNumber.test(cell) && Number.isFinite(Number(cell))) return Number(cell);
    let bare = bareNumber(cell);
    const [mark = "."] = bare.match(/[.,](?=[^.,]*$)/) ?? [];
    const other = mark === "." ? "," : ".";
    // Spreadsheets part columns with semicolons where the comma is the decimal mark, and otherwise use the point.
    if (grouped.test(bare) && !isProven(mark) && (isProven(other) || mark !== (delimiter === ";" ? "," : "."))) {
      throw refuse(
        line,
        key,
        `"${cell}" could be ${bare.replace(mark, ".")} or ${bare.replace(mark, "")}. Write it with no mark for thousands, or with another count of decimals.`,
      );
    }
    if (new RegExp(`^[+-]?\\d{1,3}(\\${other}\\d{3})+\\${mark}\\d+$`).test(bare)) bare = bare.replaceAll(other, "");
    bare = bare.replace(",", ".");
    if (plainNumber.test(bare) && Number.isFinite(Number(bare))) return Number(bare);
    throw refuse(line, key, `expected ${wanted}, found ${cell ? JSON.stringify(cell.slice(0, 40)) : "nothing"}.`);
  }

  return { names, headerLine: Math.max(1, header.line), rows, numberIn };
}
