import P from "parsimmon";
import { type Diagnostic, error } from "../../src/diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED, limitDetail, MAX_NESTING } from "../../src/diagnostics/limits.js";
import { Source, spanOf } from "../../src/diagnostics/source.js";
import { required } from "../../src/syntax/adapter.js";
import type { Expression } from "../../src/syntax/expression.js";
import { parseWhole } from "../../src/syntax/faults.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import type { Problem } from "../../src/syntax/scanning.js";
import { ungrouped } from "../../src/syntax/static.js";
import type { Type } from "../../src/values/types.js";
import { isNumeric } from "../../src/values/value.js";
import { layOut } from "../../src/write/format.js";
import { standingAlone } from "../../src/write/margin.js";
import { quote } from "../../src/write/value-text.js";
import { type Address, address } from "./address.js";

/** A value for an address: `service.http.port=80`. */
export interface Overlay {
  /** As it was given. */
  readonly text: string;
  /** @internal */
  readonly address: Address;
  /** @internal Text that takes its type from the place that it goes to, or an expression. */
  readonly value: string | Expression;
}

export interface ParsedOverlay {
  /** Undefined if there is an error. */
  readonly overlay: Overlay | undefined;
  readonly diagnostics: Diagnostic[];
}

const NO_EQUALS_SIGN: Problem = [
  "invalid-overlay",
  'An overlay is ADDRESS=VALUE, so "=" should stand here. An address has no wildcards or tests.',
];

/** Overlay = Address "=" Text */
const grammar = P.lazy(() => P.seq(address, required(P.string("="), NO_EQUALS_SIGN).then(P.all)));

/** Reads `ADDRESS=TEXT`. With `expression`, the text is an HCL expression. */
export function parseOverlay(text: string, options: { readonly expression?: boolean | undefined } = {}): ParsedOverlay {
  const parent = new Source("<overlay>", text);
  const { value: found, diagnostics } = parseWhole(grammar, parent, undefined, false);
  if (!found) return { overlay: undefined, diagnostics };
  const [steps, value] = found;
  if (steps.length > MAX_NESTING) {
    return { overlay: undefined, diagnostics: [error(LIMIT_EXCEEDED, limitDetail("nesting"), spanOf(parent, 0))] };
  }
  if (!options.expression) return { overlay: { text, address: steps, value }, diagnostics };
  const parentOffset = (offset: number): number => Math.min(text.length, text.length - value.length + offset);
  const parsed = readExpression(new Source(parent.name, `${value}\n`, "native", { parent, parentOffset }));
  const overlay = parsed.expression && { text, address: steps, value: parsed.expression };
  return { overlay, diagnostics: parsed.diagnostics };
}

function literalKind(expression: Expression): "number" | "bool" | undefined {
  const inner = ungrouped(expression);
  const plain = inner.kind === "unary" && inner.operator === "-" ? inner.operand : inner;
  if (plain.kind !== "literal") return undefined;
  if (isNumeric(plain.value)) return "number";
  return typeof plain.value === "boolean" ? "bool" : undefined;
}

const SPELLINGS = { number: /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d{1,4})?$/, bool: /^(?:true|false)$/ };

/** The HCL for a value. Text is a string, unless it spells the number or bool that the old value or the type asks for. */
export function typedText(value: string | Expression, old: Expression | undefined, type?: Type): string {
  if (typeof value !== "string") return layOut(standingAlone(value, ""));
  const kinds = [type?.kind, old && literalKind(old)];
  const keeps = kinds.some((kind) => (kind === "number" || kind === "bool") && SPELLINGS[kind].test(value));
  return keeps ? value : quote(value);
}
