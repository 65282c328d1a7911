// `set --expr`: HCL as it is given, with its comments, and with the old expression in the place of `@source`.

import type { ValueNode } from "../../query/tree/value-node.js";
import { DiagnosticError, warning } from "../../src/diagnostics/diagnostic.js";
import { inFile, Source, type Span, textOf } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { allComments, lineComment } from "../../src/syntax/comments.js";
import type { Expression } from "../../src/syntax/expression.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import { walk } from "../../src/syntax/references.js";
import type { Cause } from "../../src/values/cause.js";
import { Null } from "../../src/values/value.js";
import { layOut } from "../../src/write/format.js";
import { endsInHeredoc, marginAt, moved, standingAlone } from "../../src/write/margin.js";
import type { NewValue } from "../../src/write/splice/replace.js";
import { applySplices } from "../../src/write/splice/splices.js";
import { expressionText } from "../../src/write/value-text.js";
import { argumentSource, VALUE, type ValueSource } from "./new-value.js";

const PLACEHOLDER = /@source(?![\w-])/g;

function parsed(source: Source): Expression {
  const { expression, diagnostics } = readExpression(source);
  if (!expression) throw new DiagnosticError(...diagnostics);
  return expression;
}

/** A place of `@source`. */
interface Slot {
  readonly at: Span;
  /** Whether an operator or a step stands beside it, which binds more tightly than the old expression may. */
  readonly isOperand: boolean;
}

/** Parses the text with a name in the place of each `@source`. Those in strings and comments are no slots. */
function slotsIn(parent: Source): Slot[] {
  const text = parent.text.replace(PLACEHOLDER, "_source");
  const slots: Slot[] = [];
  const operands = new Set<Expression>();
  walk(parsed(new Source(VALUE, text, "native", { parent, parentOffset: (offset) => offset })), (node) => {
    if (node.kind === "binary") operands.add(node.left).add(node.right);
    else if (node.kind === "unary") operands.add(node.operand);
    else if (node.kind === "conditional") operands.add(node.condition);
    else if (node.kind === "traversal") operands.add(node.target);
    else if (node.kind === "variable" && parent.text[node.start] === "@")
      slots.push({ at: node, isOperand: operands.has(node) });
  });
  return slots;
}

/** An expression of either syntax as a fragment. */
export function fragmentOf(expression: Expression): string {
  const isNative = inFile(expression).source.syntax === "native";
  return layOut(isNative ? standingAlone(expression, "") : expressionText(expression)).trimEnd();
}

function needsParentheses(old: Expression | undefined): boolean {
  const form = old?.kind === "group" && !textOf(old).startsWith("(") ? old.inner : old;
  if (form?.kind === "traversal") return form.steps.some(({ kind }) => kind === "splat");
  return form?.kind === "binary" || form?.kind === "conditional" || form?.kind === "unary";
}

/** Nothing may follow a heredoc's marker on its line. */
function heredocFor({ text }: Source, { at }: Slot, heredoc: string): string {
  if (text.trim() === "@source") return heredoc;
  return text[at.start - 1] === "(" ? `${heredoc}\n` : `(${heredoc}\n)`;
}

/** Where there is no old expression, `@source` is null. */
function filled(source: Source, slots: readonly Slot[], old: Expression | undefined): string {
  const fragment = old ? fragmentOf(old) : "null";
  const splices = slots.map((slot) => {
    const { start, end } = slot.at;
    let inner = fragment;
    if (endsInHeredoc(fragment)) inner = heredocFor(source, slot, fragment);
    else if (slot.isOperand && needsParentheses(old)) inner = `(${fragment})`;
    return { start, end, text: moved(inner, "", marginAt(source, start)) };
  });
  return applySplices(source.text, splices);
}

/** A comment after the expression goes at the end of the line. Others outside it are kept by parentheses around all. */
function withComments(source: Source): NewValue {
  const expression = parsed(source);
  const text = layOut(standingAlone(expression, ""));
  const [first, second] = allComments(source).filter(
    ({ start }) => start < expression.start || start >= expression.end,
  );
  if (!first) return { text };
  const comment = textOf(first).trimEnd();
  if (!second && first.start === lineComment(expression)?.start && !comment.includes("\n")) return { text, comment };
  return { text: layOut(`(\n${source.text.trim()}\n)`) };
}

/** The cause of an old value that is not written, as that of a key which may come from `var.tags`. */
function unwrittenCause(node: ValueNode): Cause | undefined {
  if (node.attribute || node.value instanceof Null) return undefined;
  return { subject: "@source", reason: "is not written here", at: node.span };
}

export function fromExpression(text: string): ValueSource {
  const source = argumentSource(text);
  const slots = slotsIn(source);
  const constant = slots.length === 0 ? withComments(source) : undefined;
  // A mistake in the text is an error even without a match.
  const hasComments = parsed(argumentSource(filled(source, slots, undefined))).source.comments.length > 0;
  return (node) => {
    const value =
      constant ??
      unwrittenCause(node) ??
      withComments(argumentSource(filled(source, slots, node.attribute?.expression)));
    if ("reason" in value || !hasComments || !node.span || inFile(node.span).source.syntax !== "json") return value;
    report(warning("the-comment-is-not-written", "JSON has no comments.", node.span));
    return { text: value.text };
  };
}
