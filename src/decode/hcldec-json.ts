// What hcldec prints.

import { utf8Length } from "../base/bytes.js";
import { entryOf } from "../base/lazy.js";
import { type Diagnostic, DiagnosticError, error } from "../diagnostics/diagnostic.js";
import { inFile, type Position, type Range, rangeOf, type Span } from "../diagnostics/source.js";
import { evaluateIn } from "../eval/evaluate.js";
import type { Scope } from "../eval/scope.js";
import type { Step } from "../syntax/expression.js";
import type { Reference } from "../syntax/references.js";
import { fromData } from "../values/data.js";
import { stringify, stringifyIndented } from "../values/json.js";
import { ANY, isCollectionType, type Type } from "../values/types.js";
import { isKnown, Mapping, Null, objectOf, Sequence, tupleOf, type Value, valueType } from "../values/value.js";

/** As Go does, so that the text is safe inside HTML. */
const escapeHtml = (json: string): string =>
  json.replace(/[<>&\u2028\u2029]/g, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`);

function sorted(value: Value, keepNulls: boolean): Value {
  if (value === Infinity || value === -Infinity) {
    throw new DiagnosticError(
      error("infinite-number", "The result holds an infinite number, which JSON cannot express."),
    );
  }
  if (value instanceof Sequence) return tupleOf(value.items.map((item) => sorted(item, keepNulls)));
  if (!(value instanceof Mapping)) return value;
  const kept = value.sortedEntries.filter(([, item]) => keepNulls || !(item instanceof Null));
  return objectOf(new Map(kept.map(([key, item]) => [key, sorted(item, keepNulls)])));
}

function typeJson(type: Type): Value {
  if (isCollectionType(type)) return tupleOf([type.kind, typeJson(type.element)]);
  if (type.kind === "tuple") return tupleOf([type.kind, tupleOf(type.elements.map(typeJson))]);
  if (type.kind !== "object") return type === ANY ? "dynamic" : type.kind;
  return tupleOf([type.kind, objectOf(new Map(Array.from(type.attributes, ([name, each]) => [name, typeJson(each)])))]);
}

/** A decoded value on one line, with sorted keys. Throws a `DiagnosticError` for an infinite number. */
export function resultJson(value: Value, { withType, keepNulls }: { withType: boolean; keepNulls: boolean }): string {
  const type = withType ? valueType(value) : ANY;
  if (type === ANY) return escapeHtml(stringify(sorted(value, keepNulls)));
  const typed = fromData({ value: sorted(value, keepNulls), type: sorted(typeJson(type), true) });
  return escapeHtml(stringify(keepNulls ? typed : sorted(typed, false)));
}

/** Gives the UTF-8 offset for a UTF-16 one. Counting on from the last answer keeps a run through a file linear. */
function byteOffsets(text: string): (offset: number) => number {
  let last = 0;
  let bytes = 0;
  return (offset) => {
    if (offset >= last) bytes += utf8Length(text.slice(last, offset));
    else bytes -= utf8Length(text.slice(offset, last));
    last = offset;
    return bytes;
  };
}

type RangeWriter = (range: Range, text: string | undefined) => object;

function rangeWriter(): RangeWriter {
  const files = new Map<string, (offset: number) => number>();
  return ({ file, start, end }, text) => {
    const bytesAt = entryOf(files, file, () => (text === undefined ? (offset) => offset : byteOffsets(text)));
    const position = ({ line, column, offset }: Position): object => ({ line, column, byte: bytesAt(offset) });
    return { filename: file, start: position(start), end: position(end) };
  };
}

const indented = (data: unknown): string => escapeHtml(stringifyIndented(fromData(data)));

/** `texts` holds the text of each file, by its name. */
export function diagnosticsJson(diagnostics: readonly Diagnostic[], texts: ReadonlyMap<string, string>): string {
  const write = rangeWriter();
  return indented({
    diagnostics: diagnostics.map(({ severity, code, summary, detail, range }) => ({
      severity,
      code,
      summary,
      detail,
      subject: range && write(range, texts.get(range.file)),
    })),
  });
}

/** Each reference with its steps, and with its value where the scope has one. */
export function referencesJson(references: readonly Reference[], scope: Scope): string {
  const write = rangeWriter();
  const range = (span: Span): object => write(rangeOf(span), inFile(span).source.text);
  const stepJson = (step: Step): object => {
    if (step.kind === "attribute") return { kind: "attr", name: step.name, range: range(step) };
    const key = step.kind === "index" ? evaluateIn(step.key, scope).value : undefined;
    return { kind: "index", key, range: range(step) };
  };
  return indented(
    references.map((reference) => {
      const { root, steps, source, start, end } = reference;
      const { value } = evaluateIn({ kind: "traversal", source, start, end, target: root, steps }, scope);
      return {
        root_name: root.name,
        value: isKnown(value) ? sorted(value, true) : undefined,
        steps: [{ kind: "root", name: root.name, range: range(root) }, ...steps.map(stepJson)],
        range: range(reference),
      };
    }),
  );
}
