// One run of a query: documents go in, and results come out as soon as they are certain to.
import { warning } from "../src/diagnostics/diagnostic.js";
import { textOf } from "../src/diagnostics/source.js";
import { report } from "../src/eval/cell.js";
import { Unknown } from "../src/values/value.js";
import { jsonPathMatches } from "./jsonpath.js";
import { type Path, plainName } from "./language/ast.js";
import { type EachStage, isEachStage, type Program, type QueryStage, takesNoArgument } from "./language/compile.js";
import { type Context, matchPath, outcome } from "./match/evaluator.js";
import type { Match } from "./match/match.js";
import { type Sink, streamSink } from "./stream-stages.js";
import { computedNode, isBodyNode } from "./tree/node.js";

/** What becomes of undecided results. `fail` differs from `skip` only in the exit status. */
export type UndecidedMode = "skip" | "include" | "only" | "fail";

export interface Receiver {
  /** Gives false once no more are wanted. */
  result(match: Match): boolean;
  /** An undecided result that was left out. `counted` is set if `count()`, `collect()` or `group_by()` lost it. */
  skipped(match: Match, counted: boolean): void;
}

function applyStage(context: Context, stage: EachStage, input: Match): readonly Match[] {
  const { node } = input;
  // Whatever a query looks for could lie in a module that was not followed.
  if (!isBodyNode(node) && node.standsFor === "module" && stage.kind !== "value" && !startsWithFact(stage))
    return [input];
  if (stage.kind === "path") return matchPath(context, stage.path, node);
  if (stage.kind === "jsonpath") {
    try {
      return jsonPathMatches(stage.path, node.value).map((value) => ({
        node: computedNode(value, node),
        doubt: undefined,
      }));
    } catch (thrown) {
      if (!(thrown instanceof Error)) throw thrown;
      report(warning("The JSONPath failed", `${thrown.message}.`, stage.at));
      return [{ node, doubt: { subject: stage.path, reason: "fails", at: node.span } }];
    }
  }
  const { value, doubt } = outcome(context, stage.expression, node);
  if (stage.kind === "value") return [{ node: computedNode(value, node), doubt }];
  return value === false ? [] : [{ node, doubt: value instanceof Unknown ? value.cause : undefined }];
}

const startsWithFact = (stage: EachStage): boolean => stage.kind === "path" && stage.path.steps[0]?.kind === "fact";

/** The name that a path consists of, if it is just that. */
function bareName({ steps: [first, second], origin }: Path): string | undefined {
  return !origin && !second && first?.kind === "child" ? plainName(first.selector) : undefined;
}

export class Pipeline implements Sink {
  readonly context: Context;
  /** The paths that were given inputs, and whether they matched under any. */
  readonly stagePaths = new Map<Path, boolean>();
  private readonly first: Sink;

  constructor(
    { stages, args }: Pick<Program, "stages" | "args">,
    private readonly receiver: Receiver,
    private readonly mode: UndecidedMode = "skip",
  ) {
    this.context = { args, rightPaths: new Map() };
    this.first = this.chain(stages, true);
  }

  push(document: Match): boolean {
    return this.first.push(document);
  }

  end(): void {
    this.first.end();
    this.warnOfLikelyMistakes();
  }

  private chain(stages: readonly QueryStage[], unfiltered: boolean): Sink {
    const split = stages.findIndex((stage) => !isEachStage(stage));
    const [stream, ...rest] = split < 0 ? [] : stages.slice(split);
    const target: Sink =
      stream && !isEachStage(stream)
        ? streamSink(stream, this.chain(rest, false), (key, { node }) => outcome(this.context, key, node).value)
        : { push: (match) => this.receiver.result(match), end: () => {} };
    const counted = [stream, ...rest].some(
      (stage) => stage?.kind === "count" || stage?.kind === "collect" || stage?.kind === "group_by",
    );
    const each = (split < 0 ? stages : stages.slice(0, split)) as EachStage[];
    return each.reduceRight((next, stage) => this.eachSink(stage, next), this.gate(target, unfiltered, counted));
  }

  /** Applies the choice for undecided results. `only` chooses once: what a whole-stream stage makes of them is kept. */
  private gate(next: Sink, unfiltered: boolean, counted: boolean): Sink {
    const { mode } = this;
    const push = (match: Match): boolean => {
      if (!match.doubt) return (mode === "only" && unfiltered) || next.push(match);
      if (mode === "include" || mode === "only") return next.push(match);
      this.receiver.skipped(match, counted);
      return true;
    };
    return { push, end: () => next.end() };
  }

  private eachSink(stage: EachStage, next: Sink): Sink {
    const push = (input: Match): boolean => {
      const outputs = applyStage(this.context, stage, input);
      if (stage.kind === "path" && !this.stagePaths.get(stage.path))
        this.stagePaths.set(stage.path, outputs.length > 0);
      return outputs.every((output) => next.push(input.doubt ? { node: output.node, doubt: input.doubt } : output));
    };
    return { push, end: () => next.end() };
  }

  /** Some mistakes are valid queries, and show only in that a path never matched. */
  private warnOfLikelyMistakes(): void {
    for (const [path, matched] of this.context.rightPaths) {
      if (matched) continue;
      const detail = `${textOf(path)} is a path, and it matched nowhere. If it is meant as text, put it in quotes: "${textOf(path)}".`;
      report(warning("The right side of a comparison never matched", detail, path));
    }
    for (const [path, matched] of this.stagePaths) {
      const name = bareName(path);
      if (matched || name === undefined || !takesNoArgument(name) || path.start === 0) continue;
      report(
        warning(
          `Nothing is named "${name}"`,
          `Without parentheses it is a path. The stage is written ${name}().`,
          path,
        ),
      );
    }
  }
}
