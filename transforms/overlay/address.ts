import { normalize } from "../../src/base/unicode.js";
import { type Span, spanOf } from "../../src/diagnostics/source.js";
import type { Expression } from "../../src/syntax/expression.js";
import { hcl } from "../../src/syntax/parse-expression.js";
import {
  after,
  byFirst,
  either,
  optional,
  type Parser,
  pair,
  pattern,
  repeated,
  required,
  sequence,
  token,
} from "../../src/syntax/primitives.js";
import { Fault, type Problem, state } from "../../src/syntax/scanning.js";

/** `name` or `/name`, `.part` (a label if the block has one left, else a name), `:label` or `["key"]`. */
export interface NameStep {
  readonly kind: "name" | "part" | "label" | "key";
  readonly name: string;
  readonly at?: Span | undefined;
}

/** `[0]`. A negative index counts from the end. */
export interface IndexStep {
  readonly kind: "index";
  readonly index: number;
  readonly at?: Span | undefined;
}

export type AddressStep = NameStep | IndexStep;

/** A path without wildcards or tests. */
export type Address = readonly AddressStep[];

const NO_NAME: Problem = [
  "invalid-address",
  "A name should stand here. An address has no wildcards or tests, and a name that is not plain needs quotes.",
];
const BAD_INDEX: Problem = ["invalid-address", 'Brackets hold a whole number or a key in quotes: [0], ["key"].'];

function plainText(string: Expression): string {
  if (string.kind === "literal") return string.value as string;
  throw new Fault("invalid-address", 'A name is plain text: it cannot hold "${" or "%{".', string.start, string.end);
}

/** Quoted = '"' Text '"' | "'" RawText "'" */
const quoted = byFirst({
  '"': hcl.quoted.map(plainText),
  "'": pattern(/'[^']*'/y, (text) => normalize(text.slice(1, -1))),
});

/** Name = Word | Quoted */
const name = required(either(quoted, pattern(/[\w\-\u00a1-\uffff]+/y, normalize, true)), NO_NAME);

const named = (kind: NameStep["kind"]): Parser<AddressStep> =>
  sequence([name] as const, ([text], start, end) => ({ kind, name: text, at: spanOf(state.source, start, end) }));

/** Index = "[" (Integer | Quoted) "]" */
const index = sequence(
  [
    token("["),
    required(either(pattern(/-?\d+/y, Number), quoted), BAD_INDEX),
    required(token("]"), BAD_INDEX),
  ] as const,
  ([, key], start, end): AddressStep => {
    const at = spanOf(state.source, start, end);
    return typeof key === "number" ? { kind: "index", index: key, at } : { kind: "key", name: key, at };
  },
);

/** Step = ("." | "/" | ":") Name | Index */
const step = byFirst({
  ".": after(token("."), named("part")),
  "/": after(token("/"), named("name")),
  ":": after(token(":"), named("label")),
  "[": index,
});

/** Address = "."? (Name | Index) Step* */
export const address: Parser<Address> = pair(
  after(optional(token(".")), either(index, named("name"))),
  repeated(step),
  (first, rest) => [first, ...rest],
);
