// An expression of a query that fails on a node is a warning there, and leaves the node undecided.
import { clip } from "../../src/base/unicode.js";
import { type Diagnostic, warning } from "../../src/diagnostics/diagnostic.js";
import { textOf } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { limitDiagnostic } from "../../src/eval/evaluate.js";
import { type Evaluation, failureDiagnostic } from "../../src/eval/evaluation.js";
import type { Expression } from "../../src/syntax/expression.js";
import type { Cause } from "../../src/values/cause.js";
import { addressOf } from "../tree/address.js";
import type { Node } from "../tree/node.js";

interface EvaluationOnNode extends Evaluation {
  readonly node: Node;
  readonly hasReadSecret: boolean;
}

const excerptOf = (expression: Expression): string => clip(textOf(expression).replace(/\s*\n\s*/g, " "), 80);

function firstFailure(run: EvaluationOnNode, expression: Expression): Diagnostic | undefined {
  const { node } = run;
  const failure = run.failures[0];
  if (!failure) return undefined;
  const start = `In the query, ${excerptOf(expression)} fails`;
  const at = node.span ?? failure.at;
  // The reason would quote the value, and the address may hold its keys.
  if (run.hasReadSecret) return warning(failure.heading, `${start} on a sensitive value.`, at);
  const subject = node.span && node.kind !== "document" ? ` for ${addressOf(node)}` : "";
  return warning(failure.heading, `${start}${subject}. ${failureDiagnostic(failure).detail}`, at);
}

/** Runs `action`, which evaluates `expression` in `run`. With a `doubt` it has failed, and the result may be partial or absent. */
export function guarded<T>(
  run: EvaluationOnNode,
  expression: Expression,
  action: () => T,
): { result: T | undefined; doubt: Cause | undefined } {
  let result: T | undefined;
  try {
    result = action();
    const failure = firstFailure(run, expression);
    if (!failure) return { result, doubt: undefined };
    report(failure);
  } catch (thrown) {
    report(limitDiagnostic(thrown, expression));
  }
  return { result, doubt: { subject: excerptOf(expression), reason: "fails", at: run.node.span } };
}
