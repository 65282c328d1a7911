// In a job, a reference to anything but a variable or a local stays text, such as `${attr.kernel.name}`.
// The scheduler or the client fills it in later.

import { inFile, type Span } from "../../../src/diagnostics/source.js";
import { type Binding, Namespace } from "../../../src/eval/scope.js";
import { blocksAt } from "../../../src/syntax/body.js";
import type { Expression, Step } from "../../../src/syntax/expression.js";
import { iteratorName } from "../../../src/syntax/references.js";
import type { NameSource } from "../../scope/names.js";
import type { Resolver } from "../../scope/resolver.js";

const isConstant = (step: Step): boolean =>
  step.kind === "attribute" || (step.kind === "index" && step.key.kind === "literal");

/** Where the part of a reference ends that is only names and constant keys. Further steps apply to its text. */
function constantEnd(reference: Expression): number {
  if (reference.kind !== "traversal") return reference.end;
  let { end } = reference.target;
  for (const step of reference.steps) {
    if (!isConstant(step)) break;
    end = step.end;
  }
  return end;
}

/** A reference that is all of its `${…}` keeps the spaces around it. */
function interpolationText({ source: { text }, start, end }: Span): string {
  let from = start;
  while (text[from - 1] === " ") from--;
  let to = end;
  while (text[to] === " ") to++;
  const isWhole = text.startsWith("${", from - 2) && text[to] === "}";
  return `\${${isWhole ? text.slice(from, to) : text.slice(start, end)}}`;
}

class RuntimeReference extends Namespace {
  constructor(private readonly written: Span) {
    super();
  }

  member(_key: string | number, at: Span): Binding | undefined {
    return at.end <= this.written.end ? this : undefined;
  }

  whole(): string {
    return interpolationText(this.written);
  }
}

/** Whether a name is the iterator of a `dynamic` block around the reference, which has not been expanded. */
function isIterator(name: string, { bodies }: Resolver, reference: Span): boolean {
  const { source, start } = inFile(reference);
  const file = bodies.find((body) => body.source === source);
  const around = file ? blocksAt(file.written ?? file, start) : [];
  return around.some(({ type, labels, body }) => type === "dynamic" && iteratorName(labels, body) === name);
}

export const runtimeNames: NameSource = (name, module, reference) => {
  if (isIterator(name, module, reference)) return undefined;
  return new RuntimeReference({ source: reference.source, start: reference.start, end: constantEnd(reference) });
};
