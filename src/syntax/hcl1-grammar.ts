// HCL 1, the syntax of Vault, Consul and Terraform 0.11. Line breaks mean nothing in it, and every value is a constant.
import Parsimmon from "parsimmon";
import { normalize } from "../base/unicode.js";
import { LIMIT_EXCEEDED, limitDetail, MAX_NESTING } from "../diagnostics/limits.js";
import { spanOf } from "../diagnostics/source.js";
import { fromBigInt, negate, parseNumber } from "../values/number.js";
import type { Value } from "../values/value.js";
import { type Body, type Item, makeAttribute } from "./body.js";
import type { Expression, Literal } from "./expression.js";
import { literal } from "./expression-nodes.js";
import { itemsAsObject } from "./hcl1-objects.js";
import { heredoc, quoted } from "./hcl1-strings.js";
import { type Brackets, enclosed, recovering, withLines } from "./nesting.js";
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
  separated,
  sequence,
  token,
} from "./primitives.js";
import { nextItem } from "./recovery.js";
import { Fault, type Problem, state } from "./scanning.js";

const NO_KEY: Problem = ["argument-or-block-required", 'Write "name = value", or "type { … }".'];
const NO_VALUE: Problem = [
  "invalid-value",
  'A value in HCL 1 is a string, a number, true, false, a list or an object. A reference goes in a string: "${…}".',
];
const NO_REST: Problem = ["argument-or-block-required", 'A name is followed by "=" and a value, or by labels and "{".'];
const BRACES: Brackets = { open: "{", close: "}", multiline: true, what: "block", stray: NO_KEY };
const BRACKETS: Brackets = {
  open: "[",
  close: "]",
  multiline: true,
  what: "list",
  stray: ["missing-comma", 'The elements of a list are separated by commas, and it ends with "]".'],
};

const asLiteral = (parser: Parser<Value>): Parser<Literal> =>
  sequence([parser] as const, ([value], start, end) => literal(value, start, end));

function numberNode(text: string, start: number, end: number): Literal {
  const digits = text.replace("-", "");
  const whole = /^0\d+$/.test(digits) ? `0o${digits}` : digits;
  const size = /^(0o[0-7]{1,400}|0x[\da-f]{1,300})$/i.test(whole) ? fromBigInt(BigInt(whole)) : parseNumber(whole);
  if (size !== undefined) return literal(digits === text || size === 0 ? size : negate(size), start, end);
  const detail = "A number is decimal, hexadecimal after 0x, or octal after 0. Other text needs quotes.";
  throw new Fault("invalid-number", detail, start, end);
}

/** Number = "-"? (Decimal | "0x" HexDigit+ | "0" OctalDigit+) */
const number = pattern(/-?(?:0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*)/y, numberNode);

const bool = Parsimmon.lazy(() =>
  pattern(/(?:true|false)(?![\p{L}\p{Nd}_.-])/uy, (text, start, end) => literal(text === "true", start, end)),
);

/** Key = Identifier | String */
const key = either(
  asLiteral(quoted),
  Parsimmon.lazy(() =>
    pattern(/[\p{L}_][\p{L}\p{Nd}_.-]*/uy, (text, start, end) => literal(normalize(text), start, end)),
  ),
);

const items: Parser<Item[]> = Parsimmon.lazy(() =>
  recovering(withLines(true, item), Parsimmon.succeed(null), nextItem),
);

const bodyNode = (found: Item[], start: number, end: number): Body => ({
  kind: "body",
  source: state.source,
  start,
  end,
  items: found,
});

/** Object = "{" Item* "}" */
const object = enclosed(BRACES, items, (found, start, end) => itemsAsObject(found, spanOf(state.source, start, end)));

/** List = "[" (Value ("," Value)* ","?)? "]" */
const list: Parser<Expression> = Parsimmon.lazy(() =>
  enclosed(
    BRACKETS,
    separated(value, token(","), "]"),
    (found, start, end): Expression => ({ kind: "tuple", source: state.source, start, end, items: found }),
  ),
);

/** Value = String | Heredoc | Number | Bool | List | Object */
const value: Parser<Expression> = required(
  byFirst<Expression>({
    '"': asLiteral(quoted),
    "<": asLiteral(heredoc),
    "-.0123456789": number,
    tf: bool,
    "[": list,
    "{": object,
  }),
  NO_VALUE,
);

interface BlockRest {
  readonly kind: "block";
  readonly labels: readonly Literal[];
  readonly body: Body;
}

/** A label counts as a level, as inside an object it opens one. */
function labelsWithinLimit(labels: Literal[]): Literal[] {
  const extra = labels[MAX_NESTING - state.depth];
  if (extra) throw new Fault(LIMIT_EXCEEDED, limitDetail("nesting"), extra.start, extra.end, "fatal");
  state.depth += labels.length;
  return labels;
}

/** Block = Key Key* "{" Item* "}" */
const block = pair(
  repeated(key).map(labelsWithinLimit),
  required(
    enclosed(BRACES, items, (found, start, end) => bodyNode(found, start + 1, end - 1)),
    NO_REST,
  ),
  (labels, body): BlockRest => {
    state.depth -= labels.length;
    return { kind: "block", labels, body };
  },
);

function itemNode(first: Literal, rest: Expression | BlockRest, start: number, end: number): Item {
  const span = spanOf(state.source, start, end);
  const name = first.value as string;
  if (rest.kind !== "block") return makeAttribute(span, name, first.end, rest);
  const labels = rest.labels.map((label) => label.value as string);
  return { kind: "block", ...span, type: name, labels, header: [first, ...rest.labels], body: rest.body };
}

/** Item = (Key "=" Value | Block) ","? */
const item: Parser<Item> = pair(
  pair(required(key, NO_KEY), byFirst<Expression | BlockRest>({ "=": after(token("="), value) }, block), itemNode),
  optional(token(",")),
  (found) => found,
);

export const hcl1File: Parser<Body> = items.map((found) => bodyNode(found, 0, state.source.text.length));
