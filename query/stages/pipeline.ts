// One run of a query: documents go in, and each result comes out as soon as no later document can change it.

import { checkMemory } from "../../src/diagnostics/memory.js";
import { collecting, report } from "../../src/eval/cell.js";
import type { Expression } from "../../src/syntax/expression.js";
import { ANY } from "../../src/values/types.js";
import { isKnown, Unknown } from "../../src/values/value.js";
import { hintsFor } from "../hints/hints.js";
import { Observer } from "../hints/observer.js";
import { type EachStage, isEachStage, type Program, type QueryStage, type StreamStage } from "../language/compile.js";
import type { QueryContext, SecretTracker } from "../match/context.js";
import { evaluateOn, type ValueOnNode } from "../match/evaluator.js";
import type { Match } from "../match/match.js";
import { needsOriginals, OriginalTracker } from "../match/original-tracker.js";
import { UnmatchedPaths } from "../match/unmatched-paths.js";
import { EachSink } from "./each-sink.js";
import { isPrinted, type KeyedMember, type Member, provisional, type Sink, unreadModuleOf } from "./member.js";
import { ViewChooser } from "./object-view.js";
import { Outlet, type Receiver } from "./outlet.js";
import { onPossible } from "./possible.js";
import { dependOnOrder, streamSink } from "./stream-stage.js";

/** What becomes of undecided results. `fail` differs from `skip` only in the exit status. */
export type UndecidedMode = "skip" | "include" | "only" | "fail";

const summarizes = ({ kind }: StreamStage): boolean => kind === "count" || kind === "collect" || kind === "group_by";

/** Whether a member that is certain itself has an unknown key or value, which makes a stage's results undecided. */
function isUnknownTo(stage: StreamStage, later: readonly QueryStage[], member: KeyedMember): boolean {
  if (stage.kind === "unique") return !isKnown(member.node.value);
  const keyMatters = stage.kind === "group_by" || (stage.kind === "sort_by" && dependOnOrder(later));
  return keyMatters && !isKnown(member.key.value);
}

export class Pipeline implements Sink<Match> {
  readonly context: QueryContext;
  private readonly stages: readonly QueryStage[];
  private readonly leavesOut: boolean;
  private readonly outlet: Outlet;
  private readonly first: Sink;
  private readonly views: ViewChooser;

  constructor(
    { stages, args }: Pick<Program, "stages" | "args">,
    private readonly receiver: Receiver,
    private readonly mode: UndecidedMode = "skip",
    secrets?: SecretTracker,
  ) {
    this.stages = stages;
    const observer = receiver.hints && new Observer(stages, { watchesNames: receiver.hints === "all" });
    const originals = needsOriginals(stages) ? new OriginalTracker() : undefined;
    const isEdit = receiver.edit !== undefined;
    this.context = {
      args,
      unmatched: new UnmatchedPaths(),
      observer,
      originals,
      isEdit,
      secrets,
      trail: receiver.trail,
    };
    this.leavesOut = mode === "skip" || mode === "fail";
    this.outlet = new Outlet(receiver, this.leavesOut);
    this.first = this.chain(stages, false);
    this.views = new ViewChooser(receiver.edit?.stages ?? stages, args, receiver.edit?.takesBlocks ?? false);
  }

  push(given: Match): boolean {
    const { node } = given;
    const document = node.kind === "document" && node.objectView ? { ...given, node: this.views.choose(node) } : given;
    if (!document.doubt || !this.leavesOut) return this.first.push(document);
    // It lies in a module that may have any number of instances, or stands for all of a module.
    return this.first.push({ ...document, fate: "left-out", many: true });
  }

  /** Takes documents until no more are wanted, and ends. */
  run(documents: Iterable<Match>): void {
    for (const document of documents) if (!this.push(document)) break;
    this.end();
  }

  end(): void {
    this.first.end();
    const { unmatched, observer } = this.context;
    unmatched.warn({ isQuiet: this.receiver.hints === "quiet" });
    if (observer) for (const hint of hintsFor(this.stages, [observer.take()])) report(hint);
  }

  private chain(stages: readonly QueryStage[], followsStream: boolean): Sink {
    const found = stages.findIndex((stage) => !isEachStage(stage));
    const split = found < 0 ? stages.length : found;
    const stream = stages[split] as StreamStage | undefined;
    // With `--undecided only`, drop certain matches before the first whole-stream stage alone, or the result of
    // `count()` itself would be dropped.
    const dropsCertain = this.mode === "only" && !followsStream;
    const next = stream ? this.entrance(stream, stages.slice(split + 1), !followsStream) : this.exit(dropsCertain);
    const each = stages.slice(0, split) as EachStage[];
    return new EachSink(this.context, each, next, { leavesOut: this.leavesOut, followsStream });
  }

  private exit(dropsCertain: boolean): Sink {
    const { outlet } = this;
    if (!dropsCertain) return outlet;
    return { push: (member) => (member.doubt ? outlet.push(member) : true), end: () => outlet.end() };
  }

  /** The way into a whole-stream stage, which gives each member its key and notes those that are left out. */
  private entrance(stage: StreamStage, later: readonly QueryStage[], isFirst: boolean): Sink {
    const { outlet, receiver } = this;
    const dropsCertain = this.mode === "only" && isFirst;
    const next = this.chain(later, true);
    const own = streamSink(this.context, stage, later, next);
    const sink = (isFirst && receiver.divert?.(own, next)) || own;
    const push = (arrived: Member): boolean => {
      checkMemory();
      if (receiver.admits?.(arrived) === false) return true;
      // Two members that may be the same cannot both be counted on.
      const counted = arrived.overlap ? provisional({ ...arrived, overlap: undefined }, arrived.overlap) : arrived;
      let member = "key" in stage ? this.keyed(counted, stage.key) : (counted as KeyedMember);
      if (dropsCertain && !member.doubt && !isUnknownTo(stage, later, member)) return true;
      if (member.fate === "left-out" && !member.announce) member = { ...member, announce: outlet.announcerFor(member) };
      if (member.fate && summarizes(stage)) outlet.noteLost(member);
      return sink.push(member);
    };
    return { push, end: () => sink.end() };
  }

  /** A member whose key fails is undecided. */
  private keyed(member: Member, expression: Expression): KeyedMember {
    const { node, possible } = member;
    const isUnread = unreadModuleOf(member) !== undefined;
    const evaluate = (): ValueOnNode => evaluateOn(this.context, expression, node);
    const { value, doubt, isSecret } = isUnread || member.announce ? collecting(evaluate).result : evaluate();
    const key = { value, possible: value, isSecret };
    if (possible)
      key.possible = onPossible(this.context, (inner) => evaluateOn(inner, expression, possible.node)).value;
    if (isUnread && member.fate && member.doubt) key.possible = new Unknown(ANY, member.doubt);
    if (doubt && this.leavesOut && isPrinted(member)) return { ...member, key, doubt, fate: "left-out" };
    return { ...member, key, doubt: member.doubt ?? doubt };
  }
}
