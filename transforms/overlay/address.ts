import P from "parsimmon";
import { normalize } from "../../src/base/unicode.js";
import { type Span, spanOf } from "../../src/diagnostics/source.js";
import { type Parser, required, spaced, spanned, token } from "../../src/syntax/adapter.js";
import type { Expression } from "../../src/syntax/expression.js";
import { hcl } from "../../src/syntax/parse-expression.js";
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

function indexStep(key: number | string, start: number, end: number): AddressStep {
  const at = spanOf(state.source, start, end);
  return typeof key === "number" ? { kind: "index", index: key, at } : { kind: "key", name: key, at };
}

const nameStep = (kind: NameStep["kind"], name: Parser<string>): Parser<AddressStep> =>
  spaced(spanned(name, (text, start, end) => ({ kind, name: text, at: spanOf(state.source, start, end) })));

interface AddressRules {
  address: Address;
  step: AddressStep;
  index: AddressStep;
  name: string;
  quoted: string;
}

export const { address } = P.createLanguage<AddressRules>({
  /** Address = "."? (Name | Index) Step* */
  address: ({ index, name, step }) =>
    P.seqMap(token(".").atMost(1), P.alt(index, nameStep("name", name)), step.many(), (_, first, rest) => [
      first,
      ...rest,
    ]),

  /** Step = ("." | "/" | ":") Name | Index */
  step: ({ index, name }) =>
    P.alt(
      token(".").then(nameStep("part", name)),
      token("/").then(nameStep("name", name)),
      token(":").then(nameStep("label", name)),
      index,
    ),

  /** Index = "[" (Integer | Quoted) "]" */
  index({ quoted }) {
    const key = spaced(P.alt<number | string>(P.regexp(/-?\d+/).map(Number), quoted));
    return spaced(spanned(required(key, BAD_INDEX).wrap(P.string("["), required(token("]"), BAD_INDEX)), indexStep));
  },

  /** Name = Word | Quoted */
  name: ({ quoted }) => required(P.alt(quoted, P.regexp(/[\w\-\u00a1-\uffff]+/).map(normalize)), NO_NAME),

  /** Quoted = '"' Text '"' | "'" RawText "'" */
  quoted: () => P.alt(P.lookahead('"').then(hcl.quoted).map(plainText), P.regexp(/'([^']*)'/, 1).map(normalize)),
});
