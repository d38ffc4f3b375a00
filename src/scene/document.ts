// JSON or YAML text to plain data, with the line of every key.
import * as jsonc from "jsonc-parser";
import * as yaml from "yaml";
import { formatPath, SceneError, type KeyPath } from "./errors.ts";

export interface Document {
  data: unknown;
  /** Line by formatted key path; "" is the whole document. */
  lines: Map<string, number>;
}

/** By its extension, or else by how it opens. */
export const isJson = (text: string, file: string): boolean =>
  /\.jsonc?$/i.test(file) || (/^\s*(\{|\/[/*])/.test(text) && !/\.ya?ml$/i.test(file));

export const readDocument = (text: string, file: string): Document =>
  (isJson(text, file) ? readJson : readYaml)(text, file);

function readJson(text: string, file: string): Document {
  const lines = new Map([["", 1]]);
  const keysSeen = new Set<string>();
  const noteValue = (line: number, path: () => KeyPath) => {
    const key = formatPath(path());
    if (!lines.has(key)) lines.set(key, line + 1);
  };
  const visitor: jsonc.JSONVisitor = {
    onObjectBegin: (_offset, _length, line, _column, path) => noteValue(line, path),
    onArrayBegin: (_offset, _length, line, _column, path) => noteValue(line, path),
    onLiteralValue: (_value, _offset, _length, line, _column, path) => noteValue(line, path),
    onObjectProperty(name, _offset, _length, line, _column, path) {
      const key = formatPath([...path(), name]);
      if (keysSeen.has(key)) throw new SceneError([{ file, line: line + 1, key, cause: "given twice. Keep one." }]);
      keysSeen.add(key);
      lines.set(key, line + 1);
    },
    onError(code, offset, length, line) {
      const what = jsonc
        .printParseErrorCode(code)
        .replace(/(?<=.)[A-Z]/g, " $&")
        .toLowerCase();
      const where = length > 0 ? `at ${text.slice(offset, offset + Math.min(length, 30))}` : "at the end";
      throw new SceneError([{ file, line: line + 1, cause: `not valid JSON: ${what} ${where}.` }]);
    },
  };
  const options = { allowTrailingComma: true };
  jsonc.visit(text, visitor, options);
  const tree = jsonc.parseTree(text, [], options);
  return { data: tree && jsonc.getNodeValue(tree), lines };
}

function readYaml(text: string, file: string): Document {
  const lineCounter = new yaml.LineCounter();
  const document = yaml.parseDocument(text, { lineCounter, prettyErrors: false, merge: true, logLevel: "silent" });
  const lineAt = (offset: number) => lineCounter.linePos(offset).line;
  const [error] = document.errors;
  if (error) throw new SceneError([{ file, line: lineAt(error.pos[0]), cause: `not valid YAML: ${error.message}.` }]);

  const lines = new Map<string, number>();
  function walk(node: unknown, start: unknown, path: KeyPath) {
    if (yaml.isNode(start) && start.range) lines.set(formatPath(path), lineAt(start.range[0]));
    if (yaml.isMap(node)) for (const { key, value } of node.items) walk(value, key, [...path, String(key)]);
    if (yaml.isSeq(node)) node.items.forEach((item, i) => walk(item, item, [...path, i]));
  }
  walk(document.contents, document.contents, []);
  try {
    return { data: document.toJS(), lines };
  } catch (failure) {
    throw new SceneError([{ file, cause: `not valid YAML: ${(failure as Error).message}.` }]);
  }
}
