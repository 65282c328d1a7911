import Parsimmon from "parsimmon";
import { placeOf, type Span } from "../diagnostics/source.js";
import type { Attribute, Block, Body, Item } from "./body.js";
import { DeferredBody, isWorthDeferring } from "./deferred-body.js";
import type { Expression, Literal } from "./expression.js";
import { literal } from "./expression-nodes.js";
import { type Brackets, enclosed, recovering } from "./nesting.js";
import { hcl } from "./parse-expression.js";
import {
  after,
  ahead,
  appended,
  behind,
  byFirst,
  choice,
  either,
  fail,
  identifier,
  lineEnd,
  mapped,
  named,
  type Parser,
  pair,
  primitive,
  repeated,
  required,
  run,
  sequence,
  token,
} from "./primitives.js";
import { nextItem } from "./recovery.js";
import { Fault, type Problem, state } from "./scanning.js";

const ONE_LINE: Problem = [
  { code: "invalid-one-line-block", summary: "Invalid one-line block" },
  'A block on one line holds one argument at most. For more, or for a nested block, break the line after "{".',
];
const NO_ITEM: Problem = [
  "argument-or-block-required",
  'Write an argument as "name = value", or a block as "type { … }".',
];
const BRACES: Brackets = { open: "{", close: "}", multiline: false, what: "block", stray: ONE_LINE };

interface BlockRest {
  readonly kind: "block";
  readonly labels: readonly Literal[];
  readonly body: Body;
}

function itemNode(name: string, rest: Expression | BlockRest, start: number, end: number): Item {
  if (rest.kind === "block") return blockNode(name, rest, start, end);
  const { source } = state;
  const nameEnd = start + name.length;
  return { kind: "attribute", source, start, end, name, nameEnd, expression: rest, scope: undefined, cell: undefined };
}

function blockNode(type: string, rest: BlockRest, start: number, end: number): Block {
  const { source } = state;
  let header: Span[] = [{ source, start, end: start + type.length }];
  let labels: string[] | undefined;
  for (let index = 0; index < rest.labels.length; index++) {
    const label = rest.labels[index] as Literal;
    header = appended(header, label);
    labels = appended(labels, label.value as string);
  }
  const mayDefer = state.depth === 0 && state.faults.length === 0;
  const body = mayDefer && isWorthDeferring(rest.body) ? new DeferredBody(rest.body, parseAgain) : rest.body;
  return { kind: "block", source, start, end, type, labels: labels ?? [], header, body };
}

/** The items of a top-level block's body, whose first parse found no fault. */
function parseAgain({ source, start }: Body): readonly Item[] {
  const body = run(braces, source, { from: start - 1 }).value as Body;
  return body.items;
}

/** Up to this many items, comparing each with each is faster than an index. */
const FEW_ITEMS = 12;

function mayRepeatAName(items: readonly Item[]): boolean {
  if (items.length > FEW_ITEMS) return true;
  for (let later = 1; later < items.length; later++) {
    const item = items[later] as Item;
    if (item.kind !== "attribute") continue;
    for (let earlier = 0; earlier < later; earlier++) {
      const other = items[earlier] as Item;
      if (other.kind === "attribute" && other.name === item.name) return true;
    }
  }
  return false;
}

function refuseDuplicates(items: readonly Item[]): void {
  const seen = new Map<string, Attribute>();
  for (const item of items) {
    if (item.kind !== "attribute") continue;
    const first = seen.get(item.name);
    if (!first) seen.set(item.name, item);
    else if (state.faults.length < 100) {
      const detail = `"${item.name}" is already set at ${placeOf(first)}. An argument may be set only once.`;
      state.faults.push(new Fault("duplicate-argument", detail, item.start, item.nameEnd));
    }
  }
}

function bodyNode(items: Item[], start: number, end: number): Body {
  if (mayRepeatAName(items)) refuseDuplicates(items);
  return { kind: "body", source: state.source, start, end, items };
}

function quotedLabel(label: Expression): Literal {
  if (label.kind === "literal") return label;
  throw new Fault("invalid-block-label", 'A label is plain text: it cannot hold "${" or "%{".', label.start, label.end);
}

const items: Parser<Item[]> = Parsimmon.lazy(() => recovering(item, lineBreak, nextItem));

/** Attribute = Identifier "=" Expression */
const value = after(token("="), hcl.expression);

/** Label = Identifier | StringLiteral */
const label = byFirst(
  { '"': mapped(hcl.quoted, quotedLabel) },
  sequence([identifier] as const, ([name], start, end) => literal(name, start, end)),
);

/** The name and the next token of a block inside a one-line block. */
const nestedBlock = sequence(
  [identifier, either(token("{"), token('"'), identifier)] as const,
  (_, start, end): never => {
    throw new Fault(...ONE_LINE, start, end);
  },
);

/** OneLine = (Identifier "=" Expression)? */
const oneLine = either(
  mapped(ahead(token("}")), (): Item[] => []),
  pair(identifier, value, (...parts) => [itemNode(...parts)]),
  nestedBlock,
  after(required(identifier, NO_ITEM), fail(ONE_LINE)),
);

/** Block = Identifier Label* "{" (Newline Body | OneLine) "}" */
const braces = enclosed(BRACES, either(after(lineEnd, items), oneLine), (found, start, end) =>
  bodyNode(found, start + 1, end - 1),
);
const block = pair(
  repeated(label),
  required(braces, [
    "argument-or-block-required",
    'An argument needs "=" after its name; a block needs "{" on this line, after its labels.',
  ]),
  (labels, body): BlockRest => ({ kind: "block", labels, body }),
);

const strayBrace = primitive<never>((_, index) => {
  throw new Fault("unexpected-closing-brace", "No block is open here.", index, index + 1, "echo");
});

const badName = byFirst(
  {
    '"': fail(["quoted-name", "The name of an argument or the type of a block is written without quotes."]),
    "}": strayBrace,
  },
  fail(NO_ITEM),
);

const lineBreak = either(
  lineEnd,
  byFirst(
    { ",": fail(["unexpected-comma", "Arguments and blocks are separated by line breaks, not by commas."]) },
    fail(["missing-line-break", "Each argument or block ends its line, and something more stands here."]),
  ),
);

/** Body = ((Attribute | Block) Newline)* */
const item: Parser<Item> = named(choice<Expression | BlockRest>({ "=": behind(hcl.expression) }, block), itemNode, {
  otherwise: badName,
});

export const file: Parser<Body> = mapped(items, (found) => bodyNode(found, 0, state.source.text.length));
