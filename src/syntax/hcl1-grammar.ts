// HCL 1, the syntax of Vault, Consul and Terraform 0.11. Line breaks mean nothing in it, and every value is a constant.
import P from "parsimmon";
import { normalize } from "../base/unicode.js";
import { LIMIT_EXCEEDED, limitDetail, MAX_NESTING } from "../diagnostics/limits.js";
import { spanOf } from "../diagnostics/source.js";
import { fromBigInt, negate, parseNumber } from "../values/number.js";
import {
  type Brackets,
  commaSeparated,
  enclosed,
  type Parser,
  recovering,
  required,
  spaced,
  spanned,
  token,
  withLines,
} from "./adapter.js";
import { type Body, type Item, makeAttribute } from "./body.js";
import type { Expression, Literal } from "./expression.js";
import { literal } from "./expression-nodes.js";
import { itemsAsObject } from "./hcl1-objects.js";
import { heredoc, quoted } from "./hcl1-strings.js";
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

function numberNode(text: string, start: number, end: number): Literal {
  const digits = text.replace("-", "");
  const whole = /^0\d+$/.test(digits) ? `0o${digits}` : digits;
  const size = /^(0o[0-7]{1,400}|0x[\da-f]{1,300})$/i.test(whole) ? fromBigInt(BigInt(whole)) : parseNumber(whole);
  if (size !== undefined) return literal(digits === text || size === 0 ? size : negate(size), start, end);
  const detail = "A number is decimal, hexadecimal after 0x, or octal after 0. Other text needs quotes.";
  throw new Fault("invalid-number", detail, start, end);
}

const bodyNode = (found: Item[], start: number, end: number): Body => ({
  kind: "body",
  source: state.source,
  start,
  end,
  items: found,
});

const objectNode = (items: Item[], start: number, end: number): Expression =>
  itemsAsObject(items, spanOf(state.source, start, end));

const listNode = (items: readonly Expression[], start: number, end: number): Expression => ({
  kind: "tuple",
  source: state.source,
  start,
  end,
  items,
});

/** What follows the first key of a block. */
interface BlockRest {
  readonly kind: "block";
  readonly labels: readonly Literal[];
  readonly body: Body;
}

/** A label counts as a level of nesting, as inside an object it opens one. `leaveLabels` undoes this. */
function enterLabels(labels: Literal[]): Literal[] {
  const extra = labels[MAX_NESTING - state.depth];
  if (extra) throw new Fault(LIMIT_EXCEEDED, limitDetail("nesting"), extra.start, extra.end, "fatal");
  state.depth += labels.length;
  return labels;
}

function leaveLabels(labels: Literal[], body: Body): BlockRest {
  state.depth -= labels.length;
  return { kind: "block", labels, body };
}

function itemNode([first, rest]: [Literal, Expression | BlockRest], start: number, end: number): Item {
  const span = spanOf(state.source, start, end);
  const name = first.value as string;
  if (rest.kind !== "block") return makeAttribute(span, name, first.end, rest);
  const labels = rest.labels.map((label) => label.value as string);
  return { kind: "block", ...span, type: name, labels, header: [first, ...rest.labels], body: rest.body };
}

interface Hcl1Rules {
  file: Body;
  items: Item[];
  item: Item;
  blockRest: BlockRest;
  key: Literal;
  value: Expression;
  list: Expression;
  object: Expression;
  number: Literal;
  bool: Literal;
}

export const hcl1File: Parser<Body> = P.createLanguage<Hcl1Rules>({
  /** File = Item* */
  file: ({ items }) => items.map((found) => bodyNode(found, 0, state.source.text.length)),

  items: ({ item }) => recovering(withLines(true, item), P.succeed(null), nextItem),

  /** Item = Key ("=" Value | BlockRest) ","? */
  item({ key, value, blockRest }) {
    const rest = P.alt<Expression | BlockRest>(token("=").then(value), blockRest);
    return spanned(P.seq(required(key, NO_KEY), rest), itemNode).skip(token(",").atMost(1));
  },

  /** BlockRest = Key* "{" Item* "}" */
  blockRest({ key, items }) {
    const body = enclosed(BRACES, items, (found, start, end) => bodyNode(found, start + 1, end - 1));
    return P.seqMap(key.many().map(enterLabels), required(body, NO_REST), leaveLabels);
  },

  /** Key = String | Identifier */
  key: () => spaced(spanned(P.alt(quoted, P.regexp(/[\p{L}_][\p{L}\p{Nd}_.-]*/u).map(normalize)), literal)),

  /** Value = String | Heredoc | Number | Bool | List | Object */
  value({ number, bool, list, object }) {
    const string = spanned(P.alt(quoted, heredoc), literal);
    return required(spaced(P.alt<Expression>(string, number, bool, list, object)), NO_VALUE);
  },

  /** List = "[" (Value ("," Value)* ","?)? "]" */
  list: ({ value }) => enclosed(BRACKETS, commaSeparated(P.lookahead(/[^\]]/).then(value)), listNode),

  /** Object = "{" Item* "}" */
  object: ({ items }) => enclosed(BRACES, items, objectNode),

  /** Number = "-"? (Decimal | "0x" HexDigit+ | "0" OctalDigit+) */
  number: () => spanned(P.regexp(/-?(?:0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*)/), numberNode),

  /** Bool = "true" | "false" */
  bool: () =>
    spanned(
      P.regexp(/(?:true|false)(?![\p{L}\p{Nd}_.-])/u).map((word) => word === "true"),
      literal,
    ),
}).file;
