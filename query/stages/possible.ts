// A stage after `count()`, `collect()` or `group_by()` runs twice on an input that is not certain: on the value that is
// printed, and on all that the value could be. An output is certain only if the second run says so.
import { entryOf } from "../../src/base/lazy.js";
import { collecting } from "../../src/eval/cell.js";
import type { EachStage } from "../language/compile.js";
import type { QueryContext } from "../match/context.js";
import { type Match, mayBeMany } from "../match/match.js";
import { wanders } from "../match/matcher.js";
import { UnmatchedPaths } from "../match/unmatched-paths.js";
import { isBodyNode, type Node } from "../tree/node.js";
import { applyStage } from "./each-stage.js";
import { untied } from "./keys/rank.js";
import { displaced, type Member, type Possible, provisional } from "./member.js";

/** Runs an action on what is possible. Faults are not reported, as they may never come to be. */
export function onPossible<T>({ args, originals }: QueryContext, action: (context: QueryContext) => T): T {
  return collecting(() => action({ args, originals, unmatched: new UnmatchedPaths(), unknownsMayBeBlocks: true }))
    .result;
}

/** An output of the two runs. It has at least one side. */
interface Pair {
  readonly printed: Match | undefined;
  readonly possible: Match | undefined;
}

/** Names a match by the way to it, which is the same in both runs. They share their blocks. */
function routeNamer(): (match: Match) => string {
  const bodies = new Map<Node, number>();
  const routeTo = (node: Node | undefined): string => {
    if (!node) return "";
    if (isBodyNode(node)) return String(entryOf(bodies, node, () => bodies.size));
    // JSON may repeat a key, so written nodes go by their position too.
    const step = [node.kind, node.key, node.standsFor, node.attribute?.start];
    return routeTo(node.parent) + JSON.stringify(step);
  };
  return ({ node }) => routeTo(node);
}

/** For each printed output, the index of the same one among those that are possible, if there is one. */
function counterparts(stage: EachStage, printed: readonly Match[], possible: readonly Match[]): (number | undefined)[] {
  if (stage.kind !== "path") {
    const correspond =
      printed.length === possible.length && (stage.kind !== "jsonpath" || possible.every(({ doubt }) => !doubt));
    return printed.map((_, index) => (correspond ? index : undefined));
  }
  const routeOf = routeNamer();
  const indexes = new Map(possible.map((match, index) => [routeOf(match), index]));
  return printed.map((match) => indexes.get(routeOf(match)));
}

/** The printed outputs in their order, with those that are only possible at their places between them. */
function paired(stage: EachStage, printed: readonly Match[], possible: readonly Match[]): Pair[] {
  const indexes = counterparts(stage, printed, possible);
  const taken = new Set(indexes);
  const pairs: Pair[] = [];
  let passed = 0;
  const addPossibleBefore = (end: number): void => {
    for (; passed < end; passed++) {
      if (!taken.has(passed)) pairs.push({ printed: undefined, possible: possible[passed] });
    }
  };
  for (const [position, match] of printed.entries()) {
    const index = indexes[position];
    if (index !== undefined) addPossibleBefore(index);
    pairs.push({ printed: match, possible: index === undefined ? undefined : possible[index] });
  }
  addPossibleBefore(possible.length);
  return pairs;
}

const hasTest = (stage: EachStage): boolean =>
  stage.kind === "select" || (stage.kind === "path" && stage.path.steps.some(({ kind }) => kind === "test"));

/** Makes the member for an output of a stage. An undecided output gets the fate that the query's options give it. */
export type Derive = (input: Member, stage: EachStage, output: Match) => Member;

type Input = Member & { readonly possible: Possible };

/** The member for an output that only the second run gave. */
function onlyPossible(input: Input, stage: EachStage, output: Match, derive: Derive): Member {
  const doubt = output.doubt ?? input.possible.cause;
  const node = output.node === input.possible.node ? input.node : output.node;
  const member = derive(input, stage, { node, doubt });
  // Where undecided results are included, that goes for a test's, but it adds nothing that the printed input lacks.
  const isInPrintedInput = node === input.node || (output.via !== undefined && output.via.element.index >= 0);
  return isInPrintedInput ? member : displaced(member, doubt);
}

function memberOf(input: Input, stage: EachStage, pair: Pair, derive: Derive): Member {
  const { printed, possible } = pair;
  if (!printed) return onlyPossible(input, stage, possible as Match, derive);
  const member = derive(input, stage, printed);
  const doubt = possible ? possible.doubt : input.possible.cause;
  return doubt && !printed.doubt ? provisional(member, doubt) : member;
}

/** @param printed What the stage gave for the input as it is printed. */
export function withPossible(
  context: QueryContext,
  stage: EachStage,
  input: Input,
  printed: readonly Match[],
  derive: Derive,
): Member[] {
  const { unordered } = input.possible;
  const possible = onPossible(context, (inner) => applyStage(inner, stage, input.possible.node));
  const leavesItems = stage.kind === "path" && stage.path.steps.some(wanders);
  const members: Member[] = [];
  for (const pair of paired(stage, printed, possible)) {
    const output = pair.possible;
    const element = leavesItems ? undefined : output?.via?.element;
    // An item of another group comes out of that group.
    if (element?.borrowed && !pair.printed) continue;
    const member = memberOf(input, stage, pair, derive);
    const isFromFiles = member.node.span !== undefined;
    const mayRepeat = output?.doubt !== undefined && (leavesItems || stage.kind === "jsonpath" || mayBeMany(output));
    members.push({
      ...member,
      possible: output && !isFromFiles ? { ...input.possible, node: output.node } : undefined,
      many: member.many || (mayRepeat && output.node !== input.possible.node),
      tested: input.tested || hasTest(stage),
      // However groups merge, each item is in just one of them.
      overlap: element ? undefined : input.overlap,
      announce: element?.announce ?? input.announce,
      rank: unordered ? untied(input.rank, unordered) : input.rank,
    });
  }
  return members;
}
