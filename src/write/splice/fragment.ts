// New text for a file: native HCL that starts at the left margin and has LF line ends.
import { Source, textOf } from "../../diagnostics/source.js";
import type { Expression } from "../../syntax/expression.js";
import { parse } from "../../syntax/parse.js";
import { hcl } from "../../syntax/parse-expression.js";
import { run } from "../../syntax/primitives.js";
import { walk } from "../../syntax/references.js";
import { inlineText } from "../../syntax/template-text.js";

/** The text of an expression as an attribute's value. Read alone it may go on after a line break, which in a body takes parentheses. */
export function standaloneText(expression: Expression): string {
  const text = textOf(expression);
  if (!text.includes("\n") || parse(`a = ${text}\n`).diagnostics.length === 0) return text;
  return `(${inlineText(expression)})`;
}

/** The start and end of each heredoc in the expressions, outermost only. */
export function heredocsIn(expressions: Iterable<Expression>): [start: number, end: number][] {
  const found: [number, number][] = [];
  for (const expression of expressions) {
    walk(expression, (node) => {
      if (isHeredoc(node as Expression) && node.start >= (found.at(-1)?.[1] ?? 0)) found.push([node.start, node.end]);
    });
  }
  return found;
}

export const isHeredoc = ({ kind, source, start }: Expression): boolean =>
  (kind === "literal" || kind === "template" || kind === "group") && source.text.startsWith("<<", start);

/** Indents every line but the first, and leaves the lines of heredocs alone. `text` is one expression. */
export function indentExpression(text: string, indent: string): string {
  if (!text.includes("\n")) return text;
  const expression = text.includes("<<") ? run(hcl.expression, new Source("", `${text}\n`)).value : undefined;
  const heredocs = heredocsIn(expression ? [expression] : []);
  return text.replace(/\n(?!\n)/g, (lineFeed, at: number) =>
    heredocs.some(([start, end]) => start < at && at < end) ? lineFeed : `\n${indent}`,
  );
}
