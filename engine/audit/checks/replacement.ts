// The text that the fix of a check writes in the place of an expression.

import { type Span, textOf } from "../../../src/diagnostics/source.js";
import type { Expression } from "../../../src/syntax/expression.js";
import type { Position } from "./written.js";

const isOperation = ({ kind }: Expression): boolean => kind === "unary" || kind === "binary" || kind === "conditional";

function needsParentheses(expression: Expression, position: Position): boolean {
  if (position === "key") return !textOf(expression).startsWith('"');
  const isBracketed = !isOperation(expression) && expression.kind !== "traversal";
  if (isBracketed) return false;
  // Outside brackets, a line break ends an attribute.
  if (textOf(expression).includes("\n")) return true;
  if (position === "free") return false;
  // A splat would take in the steps that follow.
  return expression.kind !== "traversal" || expression.steps.some(({ kind }) => kind === "splat");
}

/** The text of an expression that moves to another position, where it must keep its meaning. */
export function movedText(expression: Expression, position: Position): string {
  const text = textOf(expression);
  return needsParentheses(expression, position) ? `(${text})` : text;
}

/** Whether some text can be replaced by one that keeps only some of its parts. No comment or heredoc may suffer. */
export function canKeepOnly({ source, start, end }: Span, parts: readonly Span[]): boolean {
  let dropped = "";
  let offset = start;
  for (const part of parts) {
    if (textOf(part).includes("<<")) return false;
    dropped += source.text.slice(offset, part.start);
    offset = part.end;
  }
  dropped += source.text.slice(offset, end);
  return !/#|\/\/|\/\*/.test(dropped);
}
