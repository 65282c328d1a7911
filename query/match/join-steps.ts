// The steps of a path that are joins.

import { entryOf } from "../../src/base/lazy.js";
import type { Expression } from "../../src/syntax/expression.js";
import { Unknown, type Value } from "../../src/values/value.js";
import { companionsOf } from "../joins/companions.js";
import { type Joined, LONG_LIST, resolvedModuleOf, unseenBlocks } from "../joins/joined.js";
import { joinByFact } from "../joins/joins.js";
import type { JoinFact, PathStep } from "../language/ast.js";
import { isBodyNode, type Node } from "../tree/node.js";
import { liesInGap } from "./children.js";
import { advance, type Cursor, doubted, type Match } from "./match.js";

/** What a join needs from the expression that its path is in. */
export interface JoinJudge {
  /** An argument of `companions`, from the node where the path starts. It is unknown if it is no string. */
  text(argument: Expression): string | Unknown;
  /** Those of a join's matches that the rest of the path has to see. */
  narrow(step: PathStep, joined: Joined): readonly Match[];
}

/** The lists that one step has added so far, each with whether it was added as certain. */
const addedLists = new WeakMap<Cursor[], Map<readonly Match[], boolean>>();

/** Many nodes may join to one long list. Its matches count once, so it is added again only to make them certain. */
function isNew(matches: readonly Match[], isCertain: boolean, found: Cursor[]): boolean {
  if (matches.length < LONG_LIST) return true;
  const added = entryOf(addedLists, found, () => new Map());
  const wasCertain = added.get(matches);
  if (wasCertain === true || wasCertain === isCertain) return false;
  added.set(matches, isCertain);
  return true;
}

function addJoined(from: Cursor, step: PathStep, groups: readonly Joined[], judge: JoinJudge, found: Cursor[]): void {
  for (const group of groups) {
    const { matches, doubt } = group;
    if (!isNew(matches, !from.doubt && !doubt, found)) continue;
    for (const match of judge.narrow(step, group)) found.push(doubted(advance(from, match.node), match.doubt ?? doubt));
  }
}

/** Whether a node may turn out to be any block, so that no join can start from it. */
const standsForBlocks = (node: Node): boolean => liesInGap(node) || (!isBodyNode(node) && node.standsFor === "module");

export function addFactJoin(from: Cursor, step: PathStep, fact: JoinFact, judge: JoinJudge, found: Cursor[]): void {
  if (standsForBlocks(from.node) && (fact !== "files" || from.node.kind === "value")) found.push(from);
  else addJoined(from, step, joinByFact(from.node, fact, step), judge, found);
}

type CompanionsStep = Extract<PathStep, { kind: "companions" }>;

function companionsAt(node: Node, step: CompanionsStep, args: readonly Value[]): Joined[] {
  const module = resolvedModuleOf(node, step);
  const unknown = args.find((argument) => argument instanceof Unknown);
  if (unknown) return [{ matches: [unseenBlocks(node, unknown.cause)] }];
  const [type, argument, own = argument] = args as [string, string, string?];
  return module ? companionsOf(node, module, { type, argument, own }) : [];
}

export function addCompanions(from: Cursor, step: CompanionsStep, judge: JoinJudge, found: Cursor[]): void {
  const args = step.args.map((argument) => judge.text(argument));
  if (standsForBlocks(from.node)) found.push(from);
  else addJoined(from, step, companionsAt(from.node, step, args), judge, found);
}
