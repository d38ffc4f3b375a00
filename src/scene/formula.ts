import { suggest } from "./errors.ts";
import { limits } from "./limits.ts";
import { faultAt } from "./marked-numbers.ts";
import { fromFortran } from "./text.ts";

export const variables = ["x", "y", "z", "t"] as const;
export type Variable = (typeof variables)[number];

/** A parsed formula. Users' text never travels further than this tree. */
export type Formula = number | Variable | { apply: Operation; to: Formula[] };

const operations = {
  "+": (a: number, b: number) => a + b,
  "-": (a: number, b: number) => a - b,
  "*": (a: number, b: number) => a * b,
  "/": (a: number, b: number) => a / b,
  pow: Math.pow,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  exp: Math.exp,
  log: Math.log,
  ln: Math.log,
  log10: Math.log10,
  sqrt: Math.sqrt,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  min: Math.min,
  max: Math.max,
  step: (a: number) => (a >= 0 ? 1 : 0),
} satisfies Record<string, (a: number, b: number) => number>;
export type Operation = keyof typeof operations;

const functionNames = Object.keys(operations).filter((name) => /^\w/.test(name));

const tokenPattern = /(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?|[a-z_]\w*|\*\*|\S/gi;

export class FormulaError extends Error {}

/** Builds a node, working out constants at once and in double precision. */
export function apply(operation: Operation, ...to: Formula[]): Formula {
  const formula = { apply: operation, to };
  return to.every((operand) => typeof operand === "number") ? evaluate(formula, [0, 0, 0], 0) : formula;
}

export function evaluate(formula: Formula, point: readonly number[], time: number): number {
  if (typeof formula === "number") return formula;
  if (typeof formula === "string") return formula === "t" ? time : point[variables.indexOf(formula)];
  const run: (...operands: number[]) => number = operations[formula.apply];
  return run(...formula.to.map((operand) => evaluate(operand, point, time)));
}

export function dependsOn(formula: Formula, variable: Variable): boolean {
  return typeof formula === "object" ? formula.to.some((part) => dependsOn(part, variable)) : formula === variable;
}

/** Parses by the rules of mathematics, which parsers of JavaScript do not follow: -x^2 is -(x^2). */
export function parseFormula(text: string): Formula {
  if (text.length > limits.formulaLength)
    throw new FormulaError(`a formula may have at most ${limits.formulaLength} characters.`);
  const tokens = [...text.matchAll(tokenPattern)];
  let at = 0;

  const peek = (): string => tokens[at]?.[0] ?? "";
  const take = (...symbols: string[]) => (symbols.includes(peek()) ? tokens[at++][0] : undefined);

  /** A comma that is not expected may lie inside a number. */
  function checkForMark(token?: RegExpExecArray): void {
    const fault = token && faultAt(text, token.index);
    if (fault) throw new FormulaError(fault);
  }

  function fail(expected: string): never {
    checkForMark(tokens.at(at));
    const found = at < tokens.length ? `"${peek()}" at character ${tokens[at].index + 1}` : "the end";
    throw new FormulaError(`expected ${expected} in the formula, found ${found}.`);
  }

  function sum(): Formula {
    const terms = [product()];
    for (let sign; (sign = take("+", "-"));) terms.push(sign === "+" ? product() : apply("*", -1, product()));
    return sumOf(terms);
  }

  function product(): Formula {
    let left = signed();
    for (let operator; (operator = take("*", "/"));) left = apply(operator as Operation, left, signed());
    return left;
  }

  function signed(): Formula {
    if (take("-")) return apply("*", -1, signed());
    if (take("+")) return signed();
    const base = atom();
    return take("^", "**") ? apply("pow", base, signed()) : base;
  }

  function bracketed(most: number): Formula[] {
    if (!take("(")) fail('"("');
    const items = [sum()];
    while (take(",")) {
      if (items.length >= most || /^0\d/.test(peek())) checkForMark(tokens[at - 1]);
      items.push(sum());
    }
    if (!take(")")) fail('")"');
    return items;
  }

  function atom(): Formula {
    const token = peek();
    if (token === "(") {
      const [inner, ...rest] = bracketed(1);
      if (rest.length > 0) throw new FormulaError("a comma in brackets belongs to no function. Write decimals as 0.5.");
      return inner;
    }
    if (!/^(\w|\.\d)/.test(token)) fail("a number, a name or a bracket");
    at++;
    if (/^[\d.]/.test(token)) return Number(fromFortran(token));
    if (token === "pi") return Math.PI;
    if (variables.includes(token as Variable)) return token as Variable;
    if (!functionNames.includes(token)) {
      const hint = suggest(token, [...variables, "pi", ...functionNames]);
      throw new FormulaError(`unknown name "${token}" in the formula. ${hint}`);
    }
    const arity = operations[token as Operation].length;
    const operands = bracketed(arity);
    if (operands.length !== arity) {
      throw new FormulaError(`${token} takes ${arity === 1 ? "one value" : "two values"}, found ${operands.length}.`);
    }
    return apply(token as Operation, ...operands);
  }

  const formula = sum();
  if (at < tokens.length) fail("an operator (+ - * / ^)");
  if (depthOf(formula) > limits.formulaDepth)
    throw new FormulaError(`a formula may nest at most ${limits.formulaDepth} operations.`);
  if (!hasFiniteConstants(formula)) throw new FormulaError("part of the formula has no finite value.");
  return formula;
}

/** As a balanced tree, so that a long series stays within the nesting that shader compilers allow. */
function sumOf(terms: Formula[]): Formula {
  const half = (terms.length + 1) >> 1;
  return terms.length === 1 ? terms[0] : apply("+", sumOf(terms.slice(0, half)), sumOf(terms.slice(half)));
}

const depthOf = (formula: Formula): number =>
  typeof formula === "object" ? 1 + Math.max(...formula.to.map(depthOf)) : 0;

function hasFiniteConstants(formula: Formula): boolean {
  if (typeof formula === "object") return formula.to.every(hasFiniteConstants);
  return typeof formula === "string" || Number.isFinite(formula);
}
