// One edit of a fix, on one written block. It uses the editors of `set --create` and `delete`.

import type { Path, PathStep } from "../../../query/language/ast.js";
import { compile, type Program } from "../../../query/language/compile.js";
import { matchPath } from "../../../query/match/evaluator.js";
import { ALL_LABELS, type Cursor, type Match } from "../../../query/match/match.js";
import { isBodyNode, type Node } from "../../../query/tree/node.js";
import { clip } from "../../../src/base/unicode.js";
import { DiagnosticError, error } from "../../../src/diagnostics/diagnostic.js";
import { Source } from "../../../src/diagnostics/source.js";
import { walk } from "../../../src/syntax/references.js";
import { quote } from "../../../src/write/value-text.js";
import { creator } from "../../edit/create.js";
import { deleter } from "../../edit/delete.js";
import type { Editing } from "../../edit/editor.js";
import { fromExpression } from "../../edit/expression-value.js";
import { setter } from "../../edit/set.js";

/** Ends a fix. The reason is the detail of the diagnostic. It quotes no value, as that may be a secret. */
export const skipFix = (reason: string): DiagnosticError => new DiagnosticError(error("fix-skipped", reason));

const LITERAL_KINDS = new Set(["literal", "tuple", "object", "group"]);

function nameOf(node: Node): string {
  if (node.kind === "document") return "the file";
  if (node.kind === "block") return node.block.type;
  return typeof node.key === "string" ? clip(node.key, 60) : nameOf(node.parent as Node);
}

/** A value that comes from elsewhere is a decision that someone else has made, and may differ between callers. */
function requireLiteral(node: Node): void {
  if (isBodyNode(node)) return;
  let isLiteral = node.attribute !== undefined;
  if (node.attribute)
    walk(node.attribute.expression, (part) => {
      isLiteral &&= LITERAL_KINDS.has(part.kind) || (part.kind === "unary" && part.operator === "-");
    });
  if (!isLiteral) throw skipFix(`the value of ${nameOf(node)} comes from a variable or another expression`);
}

function certainMatches(path: Path, node: Node, { context }: Editing): readonly Match[] {
  const matches = matchPath(context, path, node);
  const undecided = matches.find(({ doubt }) => doubt)?.node;
  if (!undecided) return matches;
  if (undecided.kind === "block") throw skipFix(`${nameOf(undecided)} is a dynamic block`);
  throw skipFix(`the value of ${nameOf(undecided)} comes from a variable or another expression`);
}

const isKey = (step: PathStep): boolean =>
  step.kind === "index" && step.key.kind === "literal" && typeof step.key.value === "string";

/** Each name or key of an address, with the labels and brackets that follow it. */
function segmentsOf({ steps }: Path): PathStep[][] {
  const segments: PathStep[][] = [];
  for (const step of steps) {
    if (step.kind === "child" || step.kind === "part" || isKey(step)) segments.push([step]);
    else segments.at(-1)?.push(step);
  }
  return segments;
}

/** What a segment would create. Of a choice, that is the first name. Undefined for one that only selects. */
function newName([step, ...brackets]: readonly PathStep[]): string | undefined {
  const isFirst = (each: PathStep): boolean =>
    each.kind === "index" && each.key.kind === "literal" && each.key.value === 0;
  if (!step || !brackets.every(isFirst)) return undefined;
  if (step.kind === "index") return step.key.kind === "literal" ? (step.key.value as string) : undefined;
  return "selector" in step && step.selector.patterns.length === 0 ? step.selector.names[0] : undefined;
}

/** The address as `set --create` spells it: in a block, each name but the last is a nested block. */
function creationPath(node: Node, segments: readonly PathStep[][]): string | undefined {
  let text = ".";
  let inObject = !isBodyNode(node);
  for (const [index, segment] of segments.entries()) {
    const name = newName(segment);
    if (name === undefined) return undefined;
    const next = segments[index + 1]?.[0];
    const isBlock: boolean = !inObject && next !== undefined && !isKey(next);
    text += inObject ? `[${quote(name)}]` : `/${quote(name)}${isBlock ? "[0]" : ""}`;
    inObject = !isBlock;
  }
  return text;
}

export function setIn(block: Node, address: Path, hcl: string, editing: Editing): void {
  const source = fromExpression(hcl);
  function follow(node: Node, [segment, ...rest]: readonly PathStep[][]): void {
    if (!segment) {
      requireLiteral(node);
      setter(source).apply({ node, doubt: undefined }, editing);
      return;
    }
    const matches = certainMatches({ ...address, steps: segment }, node, editing);
    for (const match of matches) follow(match.node, rest);
    const path = matches.length === 0 ? creationPath(node, [segment, ...rest]) : undefined;
    if (path === undefined) return;
    const start: Cursor = { node, doubt: undefined, labels: ALL_LABELS, by: undefined };
    creator(source, compile(new Source("<fix>", path)).program as Program).apply(start, editing);
  }
  follow(block, segmentsOf(address));
}

/** What is not written needs no deleting. */
export function deleteIn(block: Node, address: Path, editing: Editing): void {
  for (const match of certainMatches(address, block, editing)) {
    requireLiteral(match.node);
    deleter.apply(match, editing);
  }
}
