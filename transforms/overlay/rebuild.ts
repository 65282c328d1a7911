// Puts values at spots of a body. What is not on the way to a spot stays the same node.

import { entryOf } from "../../src/base/lazy.js";
import { DiagnosticError } from "../../src/diagnostics/diagnostic.js";
import { Source, type Span, spanOf } from "../../src/diagnostics/source.js";
import { deriveBody } from "../../src/eval/derived-body.js";
import { type Attribute, type Body, type Item, makeAttribute } from "../../src/syntax/body.js";
import type { Expression, ObjectConstructor, Tuple } from "../../src/syntax/expression.js";
import { readBody } from "../../src/syntax/parse.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import { ungrouped } from "../../src/syntax/static.js";
import { expressionText, quote } from "../../src/write/value-text.js";
import { blocksAround, objectsAround, type Spot, typedFor } from "./spot.js";

type NewValue = string | Expression;

const valueAt = (spot: Spot, value: NewValue): string => objectsAround(spot, typedFor(spot, value));

/** New text, whose positions are those of the place that it stands in for. */
const standIn = (text: string, { source, start, end }: Span): Source =>
  new Source(source.name, `${text}\n`, "native", {
    parent: source,
    parentOffset: (offset) => (offset < text.length ? start : end),
    standsIn: true,
  });

export function expressionFor(text: string, at: Span): Expression {
  const { expression, diagnostics } = readExpression(standIn(text, at));
  if (!expression) throw new DiagnosticError(...diagnostics);
  return expression;
}

const endOf = ({ source, end }: Span): Span => spanOf(source, end);

/** Gives a collection whose items changed a source text that matches them. */
function withNewText(changed: Tuple | ObjectConstructor): Expression {
  const text = expressionText({ ...changed, source: standIn("", changed) });
  return { ...changed, source: standIn(text, changed), start: 0, end: text.length };
}

/** The spots by the position that each goes to next. Those that end here are under `undefined`. */
function byPosition(spots: readonly Spot[], depth: number): Map<number | undefined, Spot[]> {
  const groups = new Map<number | undefined, Spot[]>();
  for (const spot of spots) entryOf(groups, spot.path[depth], () => []).push(spot);
  return groups;
}

/** Makes each new expression, and each collection that holds one. */
interface Maker {
  expression(text: string, at: Span): Expression;
  collection(changed: Tuple | ObjectConstructor): Expression;
}

const AS_EXPRESSION: Maker = { expression: expressionFor, collection: withNewText };

/**
 * For a JSON value that may yet be read as blocks. Its strings would then be read as templates, so a new expression is
 * wrapped in a group, which that reading leaves alone.
 */
const AS_JSON: Maker = {
  expression(text, at) {
    const inner = expressionFor(text, at);
    return { kind: "group", source: inner.source, start: inner.start, end: inner.end, inner };
  },
  collection: (changed) => changed,
};

function rebuildValue(
  old: Expression,
  spots: readonly Spot[],
  depth: number,
  value: NewValue,
  make: Maker,
): Expression {
  const groups = byPosition(spots, depth);
  const [here] = groups.get(undefined) ?? [];
  if (here?.action === "replace") return make.expression(valueAt(here, value), old);
  const inner = (part: Expression, position: number): Expression => {
    const below = groups.get(position);
    return below ? rebuildValue(part, below, depth + 1, value, make) : part;
  };
  const collection = ungrouped(old);
  if (collection.kind === "tuple") return make.collection({ ...collection, items: collection.items.map(inner) });
  if (collection.kind !== "object") return old;
  const items = collection.items.map((item, position) => ({ key: item.key, value: inner(item.value, position) }));
  if (here) {
    const key = expressionFor(quote(here.keys[0] as string), endOf(old));
    items.push({ key, value: make.expression(valueAt(here, value), endOf(old)) });
  }
  return make.collection({ ...collection, items });
}

function rebuildAttribute(old: Attribute, spots: readonly Spot[], depth: number, value: NewValue): Attribute {
  const expression = rebuildValue(old.expression, spots, depth, value, AS_EXPRESSION);
  const json = old.json && { ...old.json, value: rebuildValue(old.json.value, spots, depth, value, AS_JSON) };
  return { ...old, expression, json, cell: undefined };
}

function newItem(spot: Spot, value: NewValue, at: Span): Item {
  if (spot.blocks.length > 0) {
    const { body, diagnostics } = readBody(standIn(blocksAround(spot, valueAt(spot, value)), at));
    if (!body.items[0] || diagnostics.length > 0) throw new DiagnosticError(...diagnostics);
    return body.items[0];
  }
  const [name = ""] = spot.keys;
  const text = valueAt(spot, value);
  const source = standIn(`${name} = ${text}`, at);
  return makeAttribute(spanOf(source, 0, source.text.length - 1), name, name.length, expressionFor(text, at));
}

/** The body with the value at each spot. New items come last, and have the position of their body's end. */
export function rebuild(body: Body, spots: readonly Spot[], value: NewValue, depth = 0): Body {
  if (spots.length === 0) return body;
  const groups = byPosition(spots, depth);
  const items = body.items.map((item, position): Item => {
    const below = groups.get(position);
    if (!below) return item;
    if (item.kind === "attribute") return rebuildAttribute(item, below, depth + 1, value);
    return { ...item, body: rebuild(item.body, below, value, depth + 1) };
  });
  for (const spot of groups.get(undefined) ?? []) items.push(newItem(spot, value, endOf(body)));
  return deriveBody(body, () => items);
}
