// `@files/resource:label{text = ^/name}` would search the whole module for each node. Here the steps before the test are
// taken once for a module, and the blocks that they give are indexed by the value that the test compares.

import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import { Sequence, type Value } from "../../src/values/value.js";
import type { Module } from "../../workspace/module.js";
import { isPath, type Path, type PathStep, type QueryNode } from "../language/ast.js";
import { moduleOf } from "../tree/documents.js";
import { documentOf, type Node } from "../tree/node.js";
import type { QueryContext } from "./context.js";
import type { Match } from "./match.js";
import { continueSteps, type Judge, matchSteps } from "./matcher.js";
import { isSelfContained } from "./witnesses.js";

/** The two sides of `text = ^/name`: the steps from the tested node, and those after the `^`. */
interface Equality {
  readonly inner: readonly PathStep[];
  readonly outer: readonly PathStep[];
}

/** An equality with the enclosing node that must hold for a test to hold. */
function equalityIn(test: QueryNode): Equality | undefined {
  if (test.form === "and" || test.form === "holds")
    return test.children.map((child) => equalityIn(child as QueryNode)).find(Boolean);
  if (test.form !== "comparison" || test.relation !== "=" || test.negated) return undefined;
  const sides = test.children.filter((side): side is Path => isPath(side) && !side.origin).map(({ steps }) => steps);
  const inner = sides.find(([first]) => first?.kind !== "outer");
  const outer = sides.find(([first]) => first?.kind === "outer" && first.levels === 1)?.slice(1);
  return inner && outer && isSelfContained([...inner, ...outer]) ? { inner, outer } : undefined;
}

/** The strings that some matches hold. Undefined if they hold anything else, which may equal a string in other ways. */
function stringsIn(matches: readonly Match[]): string[] | undefined {
  const values = matches.flatMap(({ node: { value } }): readonly Value[] =>
    value instanceof Sequence ? value.items : [value],
  );
  return values.every((value) => typeof value === "string") ? values : undefined;
}

/** The positions of some matches by the strings that they are compared by. */
interface Positions {
  readonly byText: Map<string, number[]>;
  /** Those that have to be tested against any string. */
  readonly others: number[];
}

function positionsOf(matches: readonly Match[], { inner }: Equality, judge: Judge): Positions {
  const positions: Positions = { byText: new Map(), others: [] };
  for (const [position, match] of matches.entries()) {
    const texts = match.node.kind === "block" ? stringsIn(matchSteps(inner, match.node, judge)) : undefined;
    if (!texts) positions.others.push(position);
    for (const text of texts ?? []) entryOf(positions.byText, text, () => []).push(position);
  }
  return positions;
}

/** The first steps, which give the same matches for every node of a module. */
function sharedSteps(steps: readonly PathStep[]): readonly PathStep[] {
  // An index counts what the tests before it have left undecided, so those must be taken together with it.
  const hasIndex = steps.some(({ kind }) => kind === "index");
  const end = steps.findIndex((step) => !isSelfContained([step]) || (hasIndex && step.kind === "test"));
  return end < 0 ? steps : steps.slice(0, end);
}

/** What the first steps of a path give in one module. */
interface Reached {
  readonly matches: readonly Match[];
  /** The steps that are left. */
  readonly rest: readonly PathStep[];
  positions?: Positions;
}

/** A prompt keeps its modules for many runs. */
const reachedByModule = attachment<Module, WeakMap<QueryContext, Map<Path, Reached>>>();

/** The matches of a path that starts with `@files`. */
export function matchInFiles(path: Path, node: Node, judge: Judge, context: QueryContext): readonly Match[] {
  const { steps } = path;
  const document = node.kind === "value" ? undefined : documentOf(node);
  if (!document) return matchSteps(steps, node, judge);
  const byRun = entryOf(reachedByModule, moduleOf(document), () => new WeakMap());
  const byPath = entryOf(byRun, context, () => new Map<Path, Reached>());
  const reached = entryOf(byPath, path, (): Reached => {
    const shared = sharedSteps(steps);
    return { matches: matchSteps(shared, node, judge), rest: steps.slice(shared.length) };
  });
  const { rest } = reached;
  const equality = rest[0]?.kind === "test" ? equalityIn(rest[0].test as QueryNode) : undefined;
  const wanted = equality && stringsIn(matchSteps(equality.outer, node, judge));
  if (!equality || !wanted?.length) return continueSteps(rest, reached.matches, judge);
  reached.positions ??= positionsOf(reached.matches, equality, judge);
  const { byText, others } = reached.positions;
  const candidates = [...new Set([...others, ...wanted.flatMap((text) => byText.get(text) ?? [])])];
  const starts = candidates.sort((a, b) => a - b).map((position) => reached.matches[position] as Match);
  return continueSteps(rest, starts, judge);
}
