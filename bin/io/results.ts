// The results of one query on their way out: format, notices and exit status.

import { judgesCalledModules } from "../../engine/open.js";
import { isPath, plainName } from "../../query/language/ast.js";
import { readQuery } from "../../query/language/grammar.js";
import type { Printer } from "../../query/output/format.js";
import type { Node } from "../../query/tree/node.js";
import { ValueNode } from "../../query/tree/value-node.js";
import { counted, error } from "../../src/diagnostics/diagnostic.js";
import { checkMemory } from "../../src/diagnostics/memory.js";
import { Source } from "../../src/diagnostics/source.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { CommandLine } from "../args/command-line.js";
import { COMMANDS, type CommandName } from "../args/command-table.js";
import type { QueryEvent, ResultEvent } from "./query-events.js";
import { receiverOf } from "./query-events.js";
import { type Session, Status } from "./session.js";
import type { View } from "./view.js";

/** The result of `--default`. It has the name that the query ends in, so that `-o env` sets the same variable. */
function fallbackNode({ args: [query = ""] }: CommandLine, text: string): Node {
  const last = readQuery(new Source("<query>", query)).stages?.at(-1);
  const step = last && isPath(last) ? last.steps.findLast(({ kind }) => kind !== "test") : undefined;
  const name = step?.kind === "child" || step?.kind === "part" ? plainName(step.selector) : undefined;
  return new ValueNode("value", undefined, 0, { key: name, value: text });
}

/** How many withheld values are explained one by one. */
const MAX_CAUSES = 10;

/** The doubts of one kind. */
interface Tally {
  count: number;
  firstCause: string;
}

const emptyTally = (): Tally => ({ count: 0, firstCause: "" });

export class Results {
  private readonly printer: Printer<unknown>;
  private count = 0;
  /** How many of the results an unknown value could remove or change. */
  private provisional = 0;
  /** Under `--one`, the first two results wait until their number is known. */
  private readonly held: ResultEvent[] = [];
  private withheld = 0;
  private readonly doubts = { skipped: emptyTally(), unsettled: emptyTally(), unordered: emptyTally() };

  constructor(
    private readonly session: Session,
    private readonly view: View,
    /** The input of a query, for what there is to say if nothing matches. */
    private readonly workspace?: Workspace,
  ) {
    const write = (text: string): void => {
      if (!view.quiet) session.print(text);
    };
    this.printer = view.format.printer(write, view.style);
  }

  /** Gives whether more events are wanted. */
  readonly take = (event: QueryEvent): boolean => {
    if (event.kind !== "result") {
      const tally = this.doubts[event.kind];
      tally.count++;
      tally.firstCause ||= event.cause;
      return true;
    }
    this.count++;
    checkMemory();
    if (event.isProvisional) this.provisional++;
    if (!this.view.one) this.show(event);
    else if (this.held.length < 2) this.held.push(event);
    return true;
  };

  end(): Status {
    const { view, session } = this;
    if (this.count === 0 && !this.mayHaveOthers) this.sayIfJudgedByDefaults();
    if (this.count === 0 && !this.mayHaveOthers && view.fallback !== undefined && !session.failed)
      receiverOf(view, this.take).result({ node: fallbackNode(session.commandLine, view.fallback), doubt: undefined });
    // An undecided result may be the one, or a second one.
    const mayBeOne = view.one && this.count - this.provisional < 2 && this.isUndecided({ othersMatter: true });
    if (view.one && this.count === 1) this.show(this.held[0] as ResultEvent);
    if (view.one && this.count !== 1 && !mayBeOne) this.refuseCount();
    else this.printer.end();
    this.sayWhatIsUncertain();
    if (this.withheld > 0 || mayBeOne || this.isUndecided({ othersMatter: false })) return Status.unknown;
    if (this.count === 0) this.sayIfNoQuery();
    return this.count > 0 ? Status.success : Status.negative;
  }

  /** Whether something that was not printed could be a result. */
  private get mayHaveOthers(): boolean {
    return this.doubts.skipped.count + this.doubts.unsettled.count > 0;
  }

  /** @param othersMatter Whether the answer is undecided if there may be results beside some that are certain. */
  private isUndecided({ othersMatter }: { readonly othersMatter: boolean }): boolean {
    const { undecided } = this.view;
    if (this.count === 0) return this.mayHaveOthers;
    if (undecided === "fail") return this.provisional > 0 || this.mayHaveOthers || this.doubts.unordered.count > 0;
    // With any other choice, the user has said what to make of undecided results.
    if (undecided !== undefined) return false;
    return this.provisional > 0 || (othersMatter && this.mayHaveOthers);
  }

  /** Says the lines of `--why`. One that is not indented starts a value. */
  explain(lines: readonly string[]): void {
    if (lines.length === 0) return;
    for (const steps of lines.join("\n").split(/\n(?! )/)) {
      const [first, ...rest] = steps.split("\n  ");
      this.session.notice(first as string, rest.join("\n"));
    }
  }

  private show({ piece, withheld, why }: ResultEvent): void {
    // A fault in printing is the run's, and not that of the deployment which this thread happens to be in.
    if (piece !== undefined) this.session.reporting(() => this.printer.add(piece));
    for (const cause of withheld) {
      this.withheld++;
      if (this.withheld <= MAX_CAUSES) this.session.notice(`not known: ${cause}`);
    }
    this.explain(why);
  }

  private refuseCount(): void {
    const places = this.held.flatMap(({ place }) => place ?? []);
    const first = places.length > 0 ? ` The first two are ${places.join(" and ")}.` : "";
    this.session.report(
      error("not-exactly-one-result", `--one was given, and the query has ${counted(this.count, "result")}.${first}`),
    );
  }

  private sayIfJudgedByDefaults(): void {
    if (!this.workspace || !judgesCalledModules(this.workspace)) return;
    this.session.notice(
      "called modules were judged by their defaults, and not by the arguments of their calls",
      "Pass --modules to follow the calls, or -E for each deployment.",
    );
  }

  /** `hclq main.tf` and `hclq help` are valid queries, but hardly meant as such. */
  private sayIfNoQuery(): void {
    const { commandLine, host } = this.session;
    const [query = "", path] = commandLine.args;
    if (commandLine.named) return;
    const command = COMMANDS.get(query as CommandName);
    if (command)
      this.session.notice(
        `"${query}" was taken as a query, as none of the command's own flags was given`,
        `Usage: ${command.examples[0]?.[0]}\nRun hclq ${query} --help for more.`,
      );
    else if (query.includes(".") && host.kind(query) === "file")
      this.session.notice(
        `${query} was taken as the query, which comes before the paths`,
        "The query . is a whole file.",
      );
    else if (path === undefined && (query === "help" || query === "version"))
      this.session.notice(`nothing is named "${query}"; did you mean --${query}?`);
  }

  private sayWhatIsUncertain(): void {
    const { session, withheld } = this;
    const { skipped, unsettled, unordered } = this.doubts;
    if (withheld > MAX_CAUSES) session.notice(`not known: ${counted(withheld - MAX_CAUSES, "more value")}`);
    if (skipped.count > 0) {
      const isOne = skipped.count === 1;
      session.notice(
        `${counted(skipped.count, "undecided result")} left out; --undecided include prints ${isOne ? "it" : "them"}`,
        (isOne ? "" : "the first is ") + skipped.firstCause,
      );
    }
    if (unsettled.count > 0)
      session.notice("the answer is undecided: an unknown value could change it", unsettled.firstCause);
    else if (unordered.count > 0) session.notice("the order of the results is undecided", unordered.firstCause);
  }
}
