// Spellings from before Terraform 0.12. Each has a current one with the same value.

import type { DocumentNode } from "../../../query/tree/body-nodes.js";
import { type Span, spanOf, textOf } from "../../../src/diagnostics/source.js";
import type { Step } from "../../../src/syntax/expression.js";
import type { CheckResult } from "./check.js";
import { canKeepOnly, movedText } from "./replacement.js";
import { expressionsIn, nodeAt, positionOf } from "./written.js";

/** `"${var.name}"` */
export function* bareInterpolations(document: DocumentNode): Iterable<CheckResult> {
  for (const written of expressionsIn(document).group) {
    const { route, expression } = written;
    if (!textOf(expression).startsWith('"')) continue;
    const { inner } = expression;
    const replacement = canKeepOnly(expression, [inner]) ? movedText(inner, positionOf(document, written)) : undefined;
    yield { node: nodeAt(document, route, expression), span: expression, replacement };
  }
}

/** `lookup(map, key)`, with no default. */
export function* lookupsWithoutDefault(document: DocumentNode): Iterable<CheckResult> {
  for (const written of expressionsIn(document).call) {
    const { route, expression } = written;
    const { name, args, expand } = expression;
    const [map, key] = args;
    if (name !== "lookup" || expand || !map || !key || args.length > 2) continue;
    const index = `${movedText(map, "operand")}[${textOf(key)}]`;
    const replacement = positionOf(document, written) === "key" ? `(${index})` : index;
    yield {
      node: nodeAt(document, route, expression),
      span: expression,
      replacement: canKeepOnly(expression, args) ? replacement : undefined,
    };
  }
}

const isInBrackets = (step: Step): boolean => textOf(step).startsWith("[");

const isLegacyStep = (step: Step): boolean => step.kind !== "attribute" && !isInBrackets(step);

function currentText(step: Step): string {
  if (!isLegacyStep(step)) return textOf(step);
  return step.kind === "index" ? `[${textOf(step).replace(/^\.\s*/, "")}]` : "[*]";
}

/** `.*` ends at the first step in brackets, but `[*]` would take that step in too. */
function hasSplatThatEndsEarly(steps: readonly Step[]): boolean {
  const splat = steps.findIndex((step) => step.kind === "splat" && step.dotted);
  return splat >= 0 && steps.slice(splat).some(isInBrackets);
}

function withBrackets({ source, start }: Span, steps: readonly Step[]): string {
  let text = "";
  let offset = start;
  for (const step of steps) {
    text += source.text.slice(offset, step.start) + currentText(step);
    offset = step.end;
  }
  return text;
}

/** `list.0` and `list.*.id` */
export function* legacyIndexes(document: DocumentNode): Iterable<CheckResult> {
  for (const { route, expression } of expressionsIn(document).traversal) {
    const first = expression.steps.find(isLegacyStep);
    if (!first) continue;
    const legacy = expression.steps.filter(isLegacyStep);
    const span = spanOf(first.source, first.start, (legacy.at(-1) as Step).end);
    const replacement = hasSplatThatEndsEarly(expression.steps) ? undefined : withBrackets(span, legacy);
    yield { node: nodeAt(document, route, span), span, replacement };
  }
}
