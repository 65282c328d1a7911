// Follows the paths of a rule through the schemas, as the matcher follows them through a file.

import { readAddress } from "../../engine/audit/fix/address.js";
import type { Fix } from "../../engine/audit/rules.js";
import type { DefineCall, Path, PathStep, QueryNode } from "../../query/language/ast.js";
import type { Program } from "../../query/language/compile.js";
import type { Expression } from "../../src/syntax/expression.js";
import { type Bound, isBound, walk } from "../../src/syntax/references.js";
import type { Entry, Mode, Schemas } from "./schemas.js";

/** What a path may have reached. With none of the properties, it is something that no provider's schema describes. */
interface Position {
  readonly isDocument?: boolean;
  /** Set at resources or data sources whose type the next label gives. */
  readonly modes?: readonly Mode[];
  readonly entries?: readonly Entry[];
  /** Set at a literal string, which a define may pass on to `companions`. */
  readonly text?: string;
}

/** Where an expression stands: its current node, the nodes of the tests around it, and the arguments of its define. */
interface Surroundings {
  readonly current: Position;
  readonly outer: readonly Position[];
  readonly args: readonly Position[];
  /** The variables of the `for` expressions around it. */
  readonly bound?: Bound | undefined;
}

const MODES: readonly Mode[] = ["resource", "data"];
const ELSEWHERE: Position = {};

export class QueryChecker {
  constructor(
    private readonly schemas: Schemas,
    private readonly where: string,
  ) {}

  check({ stages }: Program, fix: Fix | undefined): void {
    let current: Position = { isDocument: true };
    for (const stage of stages) {
      const around = { current, outer: [], args: [] };
      if (stage.kind === "path") current = this.path(stage.path, around);
      else if ("expression" in stage) this.expression(stage.expression, around);
      else if ("key" in stage) this.expression(stage.key, around);
    }
    if (!fix) return;
    const blocks = current.entries?.map((entry) => (entry.block ? entry : (entry.parent ?? entry)));
    const around = { current: blocks ? { entries: blocks } : ELSEWHERE, outer: [], args: [] };
    for (const address of [...fix.set.map(([each]) => each), ...fix.delete])
      this.path(readAddress(address) as Path, around);
  }

  private expression(expression: Expression, around: Surroundings): Position {
    if (expression.kind === "literal")
      return typeof expression.value === "string" ? { text: expression.value } : ELSEWHERE;
    const node = expression as QueryNode;
    if (node.form === "path") return this.path(node, around);
    if (node.form === "define") return this.define(node, around);
    if (node.form === "parameter") return around.args[node.index] ?? ELSEWHERE;

    // The walk also enters paths and calls of defines, which check their own parts.
    let checkedUntil = -1;
    walk(
      expression,
      (part, bound) => {
        const inner = part as QueryNode;
        if (part.start < checkedUntil || (inner.form !== "path" && inner.form !== "define")) return;
        checkedUntil = part.end;
        this.expression(inner, { ...around, bound });
      },
      around.bound,
    );
    return ELSEWHERE;
  }

  private define({ definition, children }: DefineCall, around: Surroundings): Position {
    const args = children.map((argument) => this.expression(argument, around));
    return this.expression(definition.body, { ...around, args, bound: undefined });
  }

  private path({ origin, steps }: Path, around: Surroundings): Position {
    const [first] = steps;
    const names = !origin && first?.kind === "child" ? first.selector.names : [];
    if (names.some((name) => isBound(around.bound, name))) return ELSEWHERE;

    let position = origin ? this.expression(origin, around) : around.current;
    for (const step of steps) position = this.step(step, position, around);
    return position;
  }

  private step(step: PathStep, from: Position, around: Surroundings): Position {
    switch (step.kind) {
      case "child":
        return this.children(from, step.selector.names);
      case "part":
        return from.modes ? this.types(from.modes, step.selector.names) : this.children(from, step.selector.names);
      case "label":
        return from.modes ? this.types(from.modes, step.selector.names) : from;
      case "test":
        this.expression(step.test, { ...around, current: from, outer: [around.current, ...around.outer] });
        return from;
      case "outer":
        return around.outer[step.levels - 1] ?? ELSEWHERE;
      case "parent":
        return { entries: from.entries?.flatMap(({ parent }) => parent ?? []) ?? [] };
      case "union": {
        const reached = step.args.map((argument) => this.expression(argument, { ...around, current: from }));
        return reached.every(({ entries }) => entries)
          ? { entries: reached.flatMap(({ entries = [] }) => entries) }
          : ELSEWHERE;
      }
      case "companions":
        return this.companions(
          from,
          step.args.map((argument) => this.expression(argument, around).text),
        );
      case "fact":
        if (step.fact === "files") return { isDocument: true };
        return ["targets", "users", "referrers"].includes(step.fact) ? { modes: MODES } : ELSEWHERE;
      case "descendants":
        return ELSEWHERE;
      default:
        return from;
    }
  }

  private types(modes: readonly Mode[], names: readonly string[]): Position {
    return { entries: names.flatMap((name) => this.schemas.type(modes, name, this.where)) };
  }

  private children({ isDocument, entries = [] }: Position, names: readonly string[]): Position {
    const modes = MODES.filter((mode) => names.includes(mode));
    if (isDocument) return modes.length > 0 ? { modes } : ELSEWHERE;
    return { entries: names.flatMap((name) => this.schemas.children(entries, name, this.where)) };
  }

  /** The block's own argument is checked only where it is named, as the default need not exist. */
  private companions(from: Position, [type, argument, own]: readonly (string | undefined)[]): Position {
    if (type === undefined) return ELSEWHERE;
    const companions = this.types(["resource"], [type]);
    if (argument !== undefined && argument !== "*") this.nestedArgument(companions, argument);
    if (own !== undefined) this.nestedArgument(from, own);
    return companions;
  }

  private nestedArgument(from: Position, path: string): void {
    let position = from;
    for (const name of path.split("/")) position = this.children(position, [name]);
  }
}
