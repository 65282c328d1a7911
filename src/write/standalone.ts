import { textOf } from "../diagnostics/source.js";
import type { Expression } from "../syntax/expression.js";
import { endsInHeredoc, marginAt, moved } from "./margin.js";
import { depthChange } from "./spacing.js";
import { eachToken } from "./tokens.js";
import { expressionText } from "./value-text.js";

/** Whether a line ends outside all brackets, which would end an attribute. */
function breaksLine(text: string): boolean {
  let [depth, breaks] = [0, false];
  eachToken(text, (token) => {
    depth += depthChange(token);
    breaks ||= depth === 0 && (token.kind === "newline" || token.kind === "remark");
  });
  return breaks;
}

/** An expression from anywhere, as the value of an attribute whose line starts with `indent`. */
export function standaloneText(expression: Expression, indent: string): string {
  const { source, start } = expression;
  if (source.syntax !== "native") return expressionText(expression, indent).trimEnd();
  const written = textOf(expression);
  if (!written.includes("\n")) return written;
  const text = moved(written, marginAt(source, start), indent);
  return breaksLine(text) ? `(${text}${endsInHeredoc(text) ? "\n" : ""})` : text;
}
