import type { Unit } from "../../engine/open.js";
import { scanUnits } from "../../engine/scan.js";
import type { Observation } from "../../query/hints/observer.js";
import type { Program } from "../../query/language/compile.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { collecting, Reporter, reportingTo } from "../../src/eval/cell.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { QueryEvent } from "../io/query-events.js";
import { receiverOf } from "../io/query-events.js";
import type { View } from "../io/view.js";

/** What a batch gave, in the order in which one thread would print it. */
export type Events = (QueryEvent | Diagnostic)[];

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
  private readonly reporter = new Reporter((diagnostic) => this.events.push(diagnostic));
  private readonly pipeline: Pipeline;

  constructor(
    private readonly workspace: Workspace,
    program: Program,
    view: View,
  ) {
    const receiver = receiverOf(view, (event) => {
      this.events.push(event);
      return true;
    });
    this.pipeline = new Pipeline(program, receiver, view.undecided);
  }

  scan(units: readonly Unit[]): Events {
    this.events = [];
    reportingTo(this.reporter, () => {
      for (const document of scanUnits(this.workspace, units)) this.pipeline.push(document);
    });
    return this.events;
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
