// The nodes of a filter, with the rules of RFC 9535 on what may stand where.
import { CallError } from "../../../src/functions/define.js";
import { Fault } from "../../../src/syntax/scanning.js";
import { INVALID_JSONPATH, type Operand, type Query, type Segment, type Test } from "./ast.js";
import { compileIRegexp } from "./i-regexp.js";

/** A literal, a query or a call, before it is known whether it stands as a test or as an operand. */
export interface Term {
  readonly node: Operand | Extract<Test, { kind: "match" | "search" }>;
  readonly start: number;
  readonly end: number;
}

function refuse(detail: string, { start, end }: Pick<Term, "start" | "end">): never {
  throw new Fault(INVALID_JSONPATH, detail, start, end);
}

function isSingular(segment: Segment): boolean {
  if (segment.kind !== "child" || segment.selectors.length > 1) return false;
  return segment.selectors.every(({ kind }) => kind === "name" || kind === "index");
}

export function asOperand(term: Term): Operand {
  const { node } = term;
  if ("pattern" in node) refuse(`${node.kind}() is a test by itself. To negate it, write !${node.kind}(…).`, term);
  if (node.kind === "query" && !node.segments.every(isSingular)) {
    const advice = "To ask whether any of them fits, nest a filter: @.ports[?@ == 22]. To count them, use count().";
    refuse(`This path may select several values, but one is needed here. ${advice}`, term);
  }
  return node;
}

export function asTest(term: Term): Test {
  const { node } = term;
  if (node.kind === "query" || "pattern" in node) return node;
  return refuse("This is a value, and no test. Compare it, as in length(@.name) > 0.", term);
}

function asQuery(name: string, term: Term): Query {
  return term.node.kind === "query" ? term.node : refuse(`${name}() takes a path, such as @.*.`, term);
}

/** RFC 9535 lets a pattern that is not valid match nothing. Written in the path, it is surely a mistake. */
function checkPattern(use: "match" | "search", term: Term): void {
  const { node } = term;
  if (node.kind !== "literal" || typeof node.value !== "string") return;
  try {
    if (compileIRegexp(node.value, use)) return;
  } catch (thrown) {
    if (!(thrown instanceof CallError)) throw thrown;
    refuse(`In ${use}(), ${thrown.problem}.`, term);
  }
  const advice =
    "Write [0-9] for \\d, [A-Za-z0-9_] for \\w and [ ] for \\s. For flags or more, write @.name.match(/…/i).";
  refuse(`${use}() takes a pattern of I-Regexp (RFC 9485), and this is none. ${advice}`, term);
}

export const FUNCTION_NAME = /length|count|value|match|search/;

export function callNode([name, args]: [string, Term[]], start: number, end: number): Term["node"] {
  const takesTwo = name === "match" || name === "search";
  if (args.length !== (takesTwo ? 2 : 1))
    refuse(`${name}() takes ${takesTwo ? "a text and a pattern" : "one argument"}.`, { start, end });
  const [first, second] = args as [Term, Term];
  if (takesTwo) {
    checkPattern(name, second);
    return { kind: name, text: asOperand(first), pattern: asOperand(second) };
  }
  if (name === "count" || name === "value") return { kind: name, query: asQuery(name, first) };
  return { kind: "length", operand: asOperand(first) };
}
