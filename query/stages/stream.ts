// The stages that see the whole stream of results.

import { entryOf } from "../../src/base/lazy.js";
import { compareText } from "../../src/base/unicode.js";
import { stringify } from "../../src/values/json.js";
import { compareNumbers } from "../../src/values/number.js";
import { isNumeric, Mapping, Null, objectOf, Sequence, tupleOf, Unknown, type Value } from "../../src/values/value.js";
import type { StreamStage } from "../language/compile.js";
import { nodesByValue } from "../match/children.js";
import type { Match } from "../match/match.js";
import { BlockNode } from "../tree/body-nodes.js";
import { blockValue } from "../tree/body-value.js";
import type { Node } from "../tree/node.js";
import { computedNode } from "../tree/value-node.js";

/** For `sort_by` and `group_by`, a match comes with its key. */
export interface Keyed extends Match {
  readonly key?: Value;
}

const keyOf = ({ key }: Keyed): Value => key as Value;

/** Where results flow. */
export interface Sink {
  /** Gives false once no more are wanted. */
  push(match: Keyed): boolean;
  end(): void;
}

/** A result as outputs show it: a block is `{ type, labels, body }`, and anything else its value. */
export const resultValue = (node: Node): Value =>
  node.kind === "block" ? blockValue(node.block, node.value) : node.value;

/** The same, for a list of results in which a later path can still enter the blocks. */
function collected({ node }: Match): Value {
  const value = resultValue(node);
  if (node.kind === "block")
    nodesByValue.set(
      value as Mapping,
      new BlockNode(node.parent, node.order, node.block, node.dynamic, value as Mapping),
    );
  return value;
}

/** Text that is equal for equal values, whatever the order of their keys. */
function identity(value: Value): string {
  if (value instanceof Sequence) return `[${value.items.map(identity)}]`;
  if (value instanceof Mapping)
    return `{${value.sortedEntries.map(([key, item]) => `${JSON.stringify(key)}:${identity(item)}`)}}`;
  return (value instanceof Unknown ? "?" : "") + stringify(value);
}

function rank(value: Value): number {
  const kinds = [
    value instanceof Null,
    typeof value === "boolean",
    isNumeric(value),
    typeof value === "string",
    value instanceof Sequence,
    value instanceof Mapping,
    true,
  ];
  return kinds.indexOf(true);
}

/** Null, bools, numbers, strings, lists, objects, and last what is unknown. */
function compareValues(a: Value, b: Value): number {
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  if (!(a instanceof Sequence && b instanceof Sequence))
    return rank(a) - rank(b) || compareText(identity(a), identity(b));
  for (const [index, item] of a.items.slice(0, b.items.length).entries()) {
    const order = compareValues(item, b.items[index] as Value);
    if (order !== 0) return order;
  }
  return a.items.length - b.items.length;
}

const summary = (value: Value): Match => ({ node: computedNode(value), doubt: undefined });

/** A stage that gives nothing before it has seen everything. */
function gathering(next: Sink, add: (match: Match) => unknown, results: () => readonly Match[]): Sink {
  return {
    push: (match) => {
      add(match);
      return true;
    },
    end: () => {
      results().every((match) => next.push(match));
      next.end();
    },
  };
}

function grouping(next: Sink): Sink {
  const groups = new Map<string, { key: Value; items: Value[] }>();
  const add = (match: Match): unknown => {
    const key = keyOf(match);
    return entryOf(groups, identity(key), () => ({ key, items: [] })).items.push(collected(match));
  };
  const group = ({ key, items }: { key: Value; items: Value[] }): Match =>
    summary(objectOf(new Map(Object.entries({ key, count: items.length, items: tupleOf(items) }))));
  return gathering(next, add, () => [...groups.values()].sort((a, b) => compareValues(a.key, b.key)).map(group));
}

export function streamSink(stage: StreamStage, next: Sink): Sink {
  const end = (): void => next.end();
  const kept: Match[] = [];
  let count = 0;
  switch (stage.kind) {
    case "count":
      return gathering(
        next,
        () => count++,
        () => [summary(count)],
      );
    case "collect": {
      const values: Value[] = [];
      return gathering(
        next,
        (match) => values.push(collected(match)),
        () => [summary(tupleOf(values))],
      );
    }
    case "last":
      return gathering(
        next,
        (match) => kept.splice(0, 1, match),
        () => kept,
      );
    case "reverse":
      return gathering(
        next,
        (match) => kept.push(match),
        () => kept.reverse(),
      );
    case "limit":
      return { push: (match) => count++ < stage.count && next.push(match) && count < stage.count, end };
    case "unique": {
      const seen = new Set<string>();
      return {
        push: (match) => seen.size === seen.add(identity(resultValue(match.node))).size || next.push(match),
        end,
      };
    }
    case "sort_by": {
      const direction = stage.descending ? -1 : 1;
      const sorted = (): Match[] => kept.sort((a, b) => direction * compareValues(keyOf(a), keyOf(b)));
      return gathering(next, (match) => kept.push(match), sorted);
    }
    case "group_by":
      return grouping(next);
  }
}
