// One run of a query: documents go in, and results come out as soon as they are certain to.

import { warning } from "../../src/diagnostics/diagnostic.js";
import { collecting, report } from "../../src/eval/cell.js";
import type { Expression } from "../../src/syntax/expression.js";
import { Unknown } from "../../src/values/value.js";
import { type EachStage, isEachStage, type Program, type QueryStage, type StreamStage } from "../language/compile.js";
import { evaluateOn, matchPath, type QueryContext } from "../match/evaluator.js";
import type { Match } from "../match/match.js";
import { UnmatchedPaths } from "../match/unmatched-paths.js";
import { isBodyNode, type Node } from "../tree/node.js";
import { computedNode } from "../tree/value-node.js";
import { jsonPathMatches } from "./jsonpath.js";
import { type Sink, streamSink } from "./stream.js";

/** What becomes of undecided results. `fail` differs from `skip` only in the exit status. */
export type UndecidedMode = "skip" | "include" | "only" | "fail";

export interface Receiver {
  /** Gives false once no more are wanted. */
  result(match: Match): boolean;
  /** An undecided result that was left out. `counted` is set if `count()`, `collect()` or `group_by()` lost it. */
  skipped(match: Match, counted: boolean): void;
}

function applyStage(context: QueryContext, stage: EachStage, input: Match): readonly Match[] {
  const { node } = input;
  if (stage.kind === "path") return matchPath(context, stage.path, node);
  if (stage.kind === "jsonpath") {
    try {
      return jsonPathMatches(stage.path, node.value).map(({ value, unknown }) => ({
        node: computedNode(value, node),
        doubt: unknown?.cause,
      }));
    } catch (thrown) {
      if (!(thrown instanceof Error)) throw thrown;
      report(warning({ code: "jsonpath-failed", summary: "The JSONPath failed" }, `${thrown.message}.`, stage.at));
      return [{ node, doubt: { subject: stage.path, reason: "fails", at: node.span } }];
    }
  }
  const { value, doubt } = evaluateOn(context, stage.expression, node);
  if (stage.kind === "value") return [{ node: computedNode(value, node), doubt }];
  return value === false ? [] : [{ node, doubt: value instanceof Unknown ? value.cause : undefined }];
}

const standsForModule = (node: Node): boolean => !isBodyNode(node) && node.standsFor === "module";

/** Whether a match is, or was made from, the stand-in for a module that was not followed. */
function isInUnreadModule({ node, doubt }: Match): boolean {
  for (let at: Node | undefined = doubt && node; at; at = at.parent) if (standsForModule(at)) return true;
  return false;
}

/**
 * Whatever a query looks for could lie in such a module, so no stage drops its stand-in or warns about it.
 * Facts and projections still apply, to show where it is.
 */
function applyToStandIn(context: QueryContext, stage: EachStage, input: Match): readonly Match[] {
  const shows = stage.kind === "value" || (stage.kind === "path" && stage.path.steps[0]?.kind === "fact");
  if (standsForModule(input.node) && !shows) return [input];
  const [first = input] = collecting(() => applyStage(context, stage, input)).result;
  return [first];
}

export class Pipeline implements Sink {
  readonly context: QueryContext;
  private readonly first: Sink;

  constructor(
    { stages, args }: Pick<Program, "stages" | "args">,
    private readonly receiver: Receiver,
    private readonly mode: UndecidedMode = "skip",
  ) {
    this.context = { args, unmatched: new UnmatchedPaths() };
    this.first = this.chain(stages, true);
  }

  push(document: Match): boolean {
    return this.first.push(document);
  }

  /** Takes documents until no more are wanted, and ends. */
  run(documents: Iterable<Match>): void {
    for (const document of documents) if (!this.push(document)) break;
    this.end();
  }

  end(): void {
    this.first.end();
    this.context.unmatched.warn();
  }

  private chain(stages: readonly QueryStage[], unfiltered: boolean): Sink {
    const split = stages.findIndex((stage) => !isEachStage(stage));
    const [stream, ...rest] = (split < 0 ? [] : stages.slice(split)) as [StreamStage?, ...QueryStage[]];
    const target: Sink = stream
      ? streamSink(stream, this.chain(rest, false))
      : { push: (match) => this.receiver.result(match), end: () => {} };
    const counted = [stream, ...rest].some(
      (stage) => stage?.kind === "count" || stage?.kind === "collect" || stage?.kind === "group_by",
    );
    const each = (split < 0 ? stages : stages.slice(0, split)) as EachStage[];
    const gate = this.gate(target, unfiltered, counted);
    return this.eachSink(each, stream && "key" in stream ? this.keying(stream.key, gate) : gate);
  }

  /** An input whose key fails is undecided. */
  private keying(expression: Expression, next: Sink): Sink {
    const push = (match: Match): boolean => {
      const { node, doubt } = match;
      const evaluate = (): ReturnType<typeof evaluateOn> => evaluateOn(this.context, expression, node);
      const key = isInUnreadModule(match) ? collecting(evaluate).result : evaluate();
      return next.push({ node, doubt: doubt ?? key.doubt, key: key.value });
    };
    return { push, end: () => next.end() };
  }

  /** Applies the choice for undecided results. With `only`, certain matches are dropped before the first
   * whole-stream stage alone, or the result of `count()` itself would be dropped.
   */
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

  /** Takes each input through the stages, depth first. A stack of its own lets there be any number of them. */
  private eachSink(stages: readonly EachStage[], next: Sink): Sink {
    const push = (first: Match): boolean => {
      const [pending, depths] = [[first], [0]];
      for (let input = pending.pop(); input; input = pending.pop()) {
        const depth = depths.pop() as number;
        const stage = stages[depth];
        if (!stage && !next.push(input)) return false;
        const outputs = stage
          ? (isInUnreadModule(input) ? applyToStandIn : applyStage)(this.context, stage, input)
          : [];
        for (let index = outputs.length - 1; index >= 0; index--) {
          const output = outputs[index] as Match;
          pending.push(input.doubt ? { node: output.node, doubt: input.doubt } : output);
          depths.push(depth + 1);
        }
      }
      return true;
    };
    return { push, end: () => next.end() };
  }
}
