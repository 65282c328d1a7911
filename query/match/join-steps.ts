// The steps of a path that are joins.

import type { Expression } from "../../src/syntax/expression.js";
import { Unknown, type Value } from "../../src/values/value.js";
import { companionsOf } from "../joins/companions.js";
import { type Joined, resolvedModuleOf, unseenBlocks } from "../joins/joined.js";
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
  narrow(step: PathStep, matches: readonly Match[]): readonly Match[];
}

function addJoined(from: Cursor, step: PathStep, groups: readonly Joined[], judge: JoinJudge, found: Cursor[]): void {
  for (const { matches, doubt } of groups) {
    for (const match of judge.narrow(step, matches))
      found.push(doubted(advance(from, match.node), match.doubt ?? doubt));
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
