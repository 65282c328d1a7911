// Evaluates the expressions inside one path, for the matcher that takes its steps.

import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import type { Scope } from "../../src/eval/scope.js";
import type { Expression } from "../../src/syntax/expression.js";
import { preview } from "../../src/values/json.js";
import { Unknown, type Value } from "../../src/values/value.js";
import { type Joined, LONG_LIST } from "../joins/joined.js";
import type { Path, PathStep } from "../language/ast.js";
import type { Node } from "../tree/node.js";
import type { Truth } from "./compare.js";
import type { QueryEvaluator } from "./evaluator.js";
import { advance, type Cursor, type Match } from "./match.js";
import { continueSteps, type Judge } from "./matcher.js";
import { presenceOf } from "./path-values.js";
import { witnessesOf } from "./witnesses.js";

export class PathJudge implements Judge {
  /** @param wantsOne Set if it is only asked whether the path has a match. */
  constructor(
    private readonly run: QueryEvaluator,
    private readonly scope: Scope,
    private readonly path: Path,
    private readonly wantsOne: boolean,
  ) {}

  get unknownsMayBeBlocks(): boolean {
    return this.run.context.unknownsMayBeBlocks === true;
  }

  get tracksOriginals(): boolean {
    return this.run.context.originals !== undefined;
  }

  test(test: Expression, cursor: Cursor): Truth {
    return this.run.testAt(cursor, test, this.scope);
  }

  key(key: Expression): Value {
    return this.run.evaluate(key, this.scope);
  }

  deadEnd(step: PathStep, cursors: readonly Cursor[]): void {
    this.run.context.observer?.deadEnd(this.path, step, cursors);
    this.run.context.trail?.endedAt(cursors);
  }

  text(argument: Expression): string | Unknown {
    const value = this.key(argument);
    if (typeof value === "string" || value instanceof Unknown) return value;
    const detail = `companions() takes strings, but this is ${preview(value)}. Put a name in quotes.`;
    throw new DiagnosticError(error("invalid-argument", detail, argument));
  }

  outer(step: Extract<PathStep, { kind: "outer" }>): Node {
    let outer: QueryEvaluator | undefined = this.run;
    for (let level = 0; level < step.levels; level++) outer = outer?.outer;
    if (outer) return outer.node;
    const detail = 'Each "^" leads out of one test in braces, and there are not that many around it.';
    throw new DiagnosticError(error("no-enclosing-test", detail, step));
  }

  alternative(argument: Expression, cursor: Cursor): readonly Match[] {
    return this.run.matchesAt(cursor, argument, this.scope);
  }

  narrow(join: PathStep, { matches }: Joined): readonly Match[] {
    if (!this.wantsOne || matches.length < LONG_LIST) return matches;
    const finds = (rest: readonly PathStep[], match: Match): Truth =>
      presenceOf(continueSteps(rest, [advance(match, match.node)], this));
    return witnessesOf(this.run.context).among(matches, this.path, join, finds);
  }
}
