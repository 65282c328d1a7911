import type { Unit } from "../../engine/open.js";
import { scanUnits } from "../../engine/scan.js";
import type { Observation } from "../../query/hints/observer.js";
import type { Program } from "../../query/language/compile.js";
import type { KeyedMember, Sink } from "../../query/stages/member.js";
import type { Receiver } from "../../query/stages/outlet.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import { type Split, splitOf } from "../../query/stages/split.js";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { collecting, Reporter, reportingTo } from "../../src/eval/cell.js";
import type { Workspace } from "../../workspace/workspace.js";
import { receiverOf } from "../io/query-events.js";
import type { View } from "../io/view.js";
import { type Printed, type Share, ShareMaker, UNSPLITTABLE } from "./shares.js";

/** What a batch gave, in the order in which one thread would print it. */
export type Events = (Printed[number] | Share | typeof UNSPLITTABLE)[];

/** What one thread knows of paths that never matched. Such a warning holds only if the path matched on no thread. */
export interface Suspicions {
  readonly warnings: readonly Diagnostic[];
  /** Where in the query the paths start that did match. */
  readonly matched: readonly number[];
  /** What the hints are made from. */
  readonly observations: readonly Observation[];
}

export class Scanner {
  private events: Events = [];
  private readonly reporter = this.newReporter();
  private readonly pipeline: Pipeline;
  /** The whole-stream stage that shares stand in for. */
  private stage: Sink<KeyedMember> | undefined = undefined;

  constructor(
    private readonly workspace: Workspace,
    { stages, args }: Program,
    view: View,
  ) {
    const receiver = receiverOf(view, (event) => {
      this.events.push(event);
      return true;
    });
    const split = splitOf(stages);
    const divert: Receiver["divert"] = (stage, later) => {
      this.stage = stage;
      return this.sharing(split as Split, later);
    };
    this.pipeline = new Pipeline({ stages: split?.stages ?? stages, args }, { ...receiver, divert }, view.undecided);
  }

  scan(units: readonly Unit[]): Events {
    return this.eventsOf(this.reporter, () => {
      for (const document of scanUnits(this.workspace, units)) if (!this.pipeline.push(document)) break;
    });
  }

  /** Runs the whole-stream stage, and those after it, on members that `feed` gives it. */
  summarize(feed: (stage: Sink<KeyedMember>) => void): Printed {
    return this.eventsOf(this.reporter, () => feed(this.stage as Sink<KeyedMember>)) as Printed;
  }

  private newReporter(): Reporter {
    return new Reporter((diagnostic) => this.events.push(diagnostic));
  }

  private eventsOf(reporter: Reporter, action: () => void): Events {
    const outer = this.events;
    const events: Events = [];
    this.events = events;
    reportingTo(reporter, action);
    this.events = outer;
    return events;
  }

  private sharing({ stage }: Split, later: Sink): Sink<KeyedMember> {
    const maker = new ShareMaker(stage);
    const push = (member: KeyedMember): boolean => {
      // Each member has all its diagnostics, as it may turn out to be the first that is printed with them.
      const share = maker.shareOf(member, () => this.eventsOf(this.newReporter(), () => later.push(member)) as Printed);
      if (share) this.events.push(share);
      return share !== UNSPLITTABLE;
    };
    return { push, end: () => {} };
  }

  end(): Suspicions {
    const { pipeline } = this;
    const matched = Array.from(pipeline.context.unmatched.matched, ({ start }) => start);
    const observations = pipeline.context.observer?.take() ?? [];
    return { warnings: collecting(() => pipeline.end()).diagnostics, matched, observations };
  }
}

/** The warnings that hold for the whole run, in the order of the query. */
export function confirmed(all: readonly Suspicions[]): Diagnostic[] {
  const matched = new Set(all.flatMap((each) => each.matched));
  const offsetOf = ({ range }: Diagnostic): number => range?.start.offset ?? -1;
  return all
    .flatMap(({ warnings }) => warnings)
    .filter((warning) => !matched.has(offsetOf(warning)))
    .sort((a, b) => offsetOf(a) - offsetOf(b));
}
