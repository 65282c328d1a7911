// Which node answers a fact, where a value has been passed on by a `for`, a function or a whole-stream stage.
import { error } from "../../src/diagnostics/diagnostic.js";
import { textOf } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { ANY } from "../../src/values/types.js";
import { Unknown } from "../../src/values/value.js";
import type { PathStep } from "../language/ast.js";
import { documentOf, itemOf, type Node } from "../tree/node.js";
import { Lost, originalOf } from "../tree/originals.js";
import { unknownPart } from "./children.js";
import { advance, type Cursor } from "./match.js";

/** These are the same for all nodes of a document, so a value that was computed inside one still has them. */
const FACTS_OF_DOCUMENT: readonly string[] = ["file", "module", "root", "deployment"];

/** The key of an object's member is its name, whatever node the member's value came from. */
const isAboutItself = ({ kind }: Node, fact: string): boolean =>
  fact === "value" || fact === "known" || (kind === "attribute" && (fact === "name" || fact === "kind"));

/**
 * The cursor from which to take a step that asks about a node: a fact, a label or a join.
 * Undefined if its original is lost. That is an error, and an undecided match is added in the place of the answer.
 */
export function subjectFor(cursor: Cursor, step: PathStep, found: Cursor[]): Cursor | undefined {
  const { node } = cursor;
  const fact = step.kind === "fact" ? step.fact : "";
  const original = isAboutItself(node, fact) ? node : originalOf(node);
  if (original === node) return cursor;
  // The source of a computed value is that value, and only the node itself tells whether it holds a secret.
  if (!(original instanceof Lost)) return fact === "source" && !itemOf(original) ? cursor : advance(cursor, original);
  if (FACTS_OF_DOCUMENT.includes(fact) && documentOf(node)) return cursor;
  const detail = `${textOf(step)} is asked of ${original.reason}, and it is not known which node that was. Ask for it earlier, as in [for x in all(path) : x/@line].`;
  report(error("fact-is-lost", detail, step));
  found.push(unknownPart(cursor, new Unknown(ANY, { subject: textOf(step), reason: "fails", at: step }), "element"));
  return undefined;
}
