// The results of one query on their way out: format, notices and exit status.

import { isPath, plainName } from "../../query/language/ast.js";
import { readQuery } from "../../query/language/grammar.js";
import type { Printer } from "../../query/output/format.js";
import type { Node } from "../../query/tree/node.js";
import { ValueNode } from "../../query/tree/value-node.js";
import { counted, error } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import type { CommandLine } from "../args/command-line.js";
import type { QueryEvent } from "./query-events.js";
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

export class Results {
  private readonly printer: Printer<unknown>;
  private count = 0;
  /** Under `--one`, the results wait until their number is known. */
  private readonly held: (QueryEvent & { kind: "result" })[] = [];
  private withheld = 0;
  private readonly skipped = { count: 0, first: "", counted: false };

  constructor(
    private readonly session: Session,
    private readonly view: View,
  ) {
    this.printer = view.format.printer((text) => view.quiet || session.print(text), view.style);
  }

  /** Gives whether more findings could change anything. */
  readonly take = (finding: QueryEvent): boolean => {
    if (finding.kind === "skipped") {
      this.skipped.count++;
      this.skipped.first ||= finding.cause;
      this.skipped.counted ||= finding.counted;
      return true;
    }
    this.count++;
    if (!this.view.one) this.show(finding);
    else if (this.held.length < 2) this.held.push(finding);
    return true;
  };

  end(): Status {
    const { view, skipped, session } = this;
    if (this.count + skipped.count === 0 && view.fallback !== undefined && !session.failed)
      receiverOf(view, this.take).result({ node: fallbackNode(session.commandLine, view.fallback), doubt: undefined });
    // An undecided result may be the one, or a second one.
    const unsure = view.one && skipped.count > 0 && this.count < 2 && (this.count === 0 || view.undecided !== "skip");
    if (view.one && this.count === 1) this.show(this.held[0] as QueryEvent & { kind: "result" });
    if (view.one && this.count !== 1 && !unsure) this.refuseCount();
    else this.printer.end();
    this.sayWhatIsLeftOut();
    const lost = view.undecided === "fail" || (skipped.counted && !view.undecided) || this.count === 0;
    if (this.withheld > 0 || unsure || (skipped.count > 0 && lost)) return Status.unknown;
    if (this.count === 0) this.sayIfNoQuery();
    return this.count > 0 ? Status.success : Status.negative;
  }

  /** Says the lines of `--why`. One that is not indented starts a value. */
  explain(lines: readonly string[]): void {
    for (const steps of lines.length > 0 ? lines.join("\n").split(/\n(?! )/) : []) {
      const [first, ...rest] = steps.split("\n  ");
      this.session.notice(first as string, rest.join("\n"));
    }
  }

  private show({ piece, withheld, why }: QueryEvent & { kind: "result" }): void {
    if (piece !== undefined) this.printer.add(piece);
    for (const cause of withheld) if (this.withheld++ < MAX_CAUSES) this.session.notice(`not known: ${cause}`);
    this.explain(why);
  }

  private refuseCount(): void {
    const places = this.held.flatMap(({ place }) => place ?? []);
    const first = places.length > 0 ? ` The first two are ${places.join(" and ")}.` : "";
    this.session.report(
      error("not-exactly-one-result", `--one was given, and the query has ${counted(this.count, "result")}.${first}`),
    );
  }

  /** `hclq main.tf` and `hclq help` are valid queries, but hardly meant as such. */
  private sayIfNoQuery(): void {
    const { commandLine, host } = this.session;
    const [query = "", path] = commandLine.args;
    if (commandLine.named) return;
    if (query.includes(".") && host.kind(query) === "file")
      this.session.notice(
        `${query} was taken as the query, which comes before the paths`,
        "The query . is a whole file.",
      );
    else if (path === undefined && (query === "help" || query === "version"))
      this.session.notice(`nothing is named "${query}"; did you mean --${query}?`);
  }

  private sayWhatIsLeftOut(): void {
    const { session, withheld, skipped } = this;
    if (withheld > MAX_CAUSES) session.notice(`not known: ${counted(withheld - MAX_CAUSES, "more value")}`);
    if (skipped.count === 0) return;
    const which = skipped.count === 1 ? "" : "the first is ";
    session.notice(
      `${counted(skipped.count, "undecided result")} left out; --undecided include prints ${skipped.count === 1 ? "it" : "them"}`,
      which + skipped.first,
    );
  }
}
