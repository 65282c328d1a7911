import { type Diagnostic, error, warning } from "../diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED, limitDetail, MAX_FILE_BYTES } from "../diagnostics/limits.js";
import { type Source, type Syntax, spanOf } from "../diagnostics/source.js";
import { type Body, headerText, type Item } from "./body.js";
import { file } from "./body-grammar.js";
import { diagnoseAll } from "./faults.js";
import { hcl1File } from "./hcl1-grammar.js";
import { withHcl1Hint } from "./hcl1-hint.js";
import { readJsonBody } from "./json-body.js";
import { CR_ONLY, NATIVE_NEAR_MISSES, STRAY_TEXT } from "./near-misses.js";
import { run } from "./primitives.js";
import type { BodySchema } from "./schema.js";
import { TEMPLATE_BODY } from "./schema.js";

export interface ParseResult {
  /** With errors, it holds the items that could be read. */
  readonly body: Body;
  readonly diagnostics: Diagnostic[];
}

const emptyBody = (source: Source): Body => ({ kind: "body", source, start: 0, end: source.text.length, items: [] });

/** Lets diagnostics name the top-level block that they are in. */
function attachContext({ source, items }: Body): void {
  // The variable matters. V8 allocates a function that is assigned straight to a property as a long-lived object, and it
  // would then keep the whole tree alive until a full collection.
  const contextAt = (offset: number): string | undefined => {
    let low = 0;
    let high = items.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((items[middle] as Item).end <= offset) low = middle + 1;
      else high = middle;
    }
    const item = items[low];
    return item?.kind === "block" && item.start <= offset ? headerText(item) : undefined;
  };
  source.contextAt = contextAt;
}

/** With CR-only line ends, a comment runs on over the lines after it: valid HCL, but never what was meant. */
function swallowedLines(source: Source): Diagnostic[] {
  const at = source.text.includes("\r") ? source.text.search(/\r[^\r\n]/) : -1;
  const detail =
    "A carriage return (CR) alone ends no line, so this comment hides what follows. Save the file with LF or CRLF line ends.";
  return at < 0 ? [] : [warning(CR_ONLY, detail, spanOf(source, at, at + 1))];
}

function readNative(source: Source): ParseResult {
  const { value: body = emptyBody(source), faults } = run(file, source);
  attachContext(body);
  if (faults.length === 0) return { body, diagnostics: swallowedLines(source) };
  return { body, diagnostics: withHcl1Hint(source, diagnoseAll(source, faults, NATIVE_NEAR_MISSES)) };
}

/** A body in native syntax, or undefined if it has a fault. It spares the work of explaining the fault. */
export function readIfSound(source: Source): Body | undefined {
  const { value, faults } = run(file, source);
  return faults.length === 0 ? value : undefined;
}

function readHcl1(source: Source): ParseResult {
  const { value: body = emptyBody(source), faults } = run(hcl1File, source);
  attachContext(body);
  return { body, diagnostics: diagnoseAll(source, faults, STRAY_TEXT) };
}

export function readBody(source: Source, schema: BodySchema = TEMPLATE_BODY): ParseResult {
  source.schema = schema;
  if (source.text.length > MAX_FILE_BYTES) {
    return { body: emptyBody(source), diagnostics: [error(LIMIT_EXCEEDED, limitDetail("file"), spanOf(source, 0))] };
  }
  if (source.syntax === "native") return readNative(source);
  if (source.syntax === "hcl1") return readHcl1(source);
  const { body = emptyBody(source), diagnostics } = readJsonBody(source, schema);
  attachContext(body);
  return { body, diagnostics };
}

export const syntaxOfName = (name: string): Syntax => (/\.json$/i.test(name) ? "json" : "native");
