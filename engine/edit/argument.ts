// The arguments of edits that are written in the query language.

import { compile, type Program } from "../../query/language/compile.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { Source, spanOf } from "../../src/diagnostics/source.js";
import type { Expression } from "../../src/syntax/expression.js";

/**
 * One path or other expression. Throws a `DiagnosticError` for anything else.
 * @param name What messages call the argument.
 */
export function compileExpression(name: string, text: string, args: Program["args"]): Expression {
  const source = new Source(name, text);
  const { program, diagnostics } = compile(source, args);
  if (!program) throw new DiagnosticError(...diagnostics);
  const [stage, more] = program.stages;
  const expression = stage?.kind === "path" ? stage.path : stage?.kind === "value" ? stage.expression : undefined;
  if (expression && !more && program.transforms.length === 0) return expression;
  throw new DiagnosticError(
    error("invalid-value", "It is one expression, without stages.", spanOf(source, 0, text.length)),
  );
}
