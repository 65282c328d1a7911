import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Source } from "../diagnostics/source.js";
import type { Expression } from "./expression.js";
import { type ExpressionGrammar, expressionGrammar } from "./expression-grammar.js";
import { parseWhole } from "./faults.js";
import { pair, required, textEnd } from "./primitives.js";

/** @internal */
export const hcl: ExpressionGrammar = expressionGrammar();

export interface ParsedExpression {
  /** Undefined if there is an error. */
  readonly expression: Expression | undefined;
  readonly diagnostics: Diagnostic[];
}

const lone = pair(
  hcl.expression,
  required(textEnd, ["extra-text-after-the-expression", "One expression is wanted, and it ends before this."]),
  (expression) => expression,
);

/** Reads a whole source as one expression. Line breaks do not end it. */
export function readExpression(source: Source): ParsedExpression {
  const { value, diagnostics } = parseWhole(lone, source);
  return { expression: value, diagnostics };
}

/** Reads a whole source as a template, with no quotes around it and no backslash escapes. */
export function readTemplate(source: Source): ParsedExpression {
  const { value, diagnostics } = parseWhole(hcl.bare, source);
  return { expression: value, diagnostics };
}
