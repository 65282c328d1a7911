// What the query language adds to HCL's expressions.
import type { Span } from "../../src/diagnostics/source.js";
import type { Expression, Extension } from "../../src/syntax/expression.js";

/** A name, a pattern with `*`, or a choice of them. */
export interface Selector {
  readonly names: readonly string[];
  /** Each pattern, split at its `*` signs. */
  readonly patterns: readonly (readonly string[])[];
}

export const FACTS = [
  "type",
  "labels",
  "name",
  "kind",
  "value",
  "source",
  "comment",
  "line_comment",
  "file",
  "line",
  "column",
  "address",
  "known",
  "refs",
  "referrers",
  "targets",
  "users",
  "provider",
  "files",
  "key",
  "module",
  "root",
  "deployment",
  "id",
] as const;

export type Fact = (typeof FACTS)[number];

/** The facts that give other nodes, and not a value. */
const JOIN_FACTS = ["referrers", "targets", "users", "provider", "files"] as const;

export type JoinFact = (typeof JOIN_FACTS)[number];

export const isJoinFact = (fact: Fact): fact is JoinFact => (JOIN_FACTS as readonly Fact[]).includes(fact);

export type PathStep = Span &
  (
    | { readonly kind: "child"; readonly selector: Selector }
    /** `.part`: the next label, if the block has one left, and else a child. */
    | { readonly kind: "part"; readonly selector: Selector }
    /** `anywhere` is set for a segment's only label, if it has no `*`. */
    | { readonly kind: "label"; readonly selector: Selector; readonly anywhere: boolean }
    | { readonly kind: "fact"; readonly fact: Fact }
    | { readonly kind: "self" | "descendants" | "parent" | "elements" }
    /** `digits` is set for `.80`, which is a label if the block has one left. */
    | { readonly kind: "index"; readonly key: Expression; readonly digits?: string }
    | { readonly kind: "test"; readonly test: Expression }
    /** `^`, or with more levels `^/^`. It is always a path's first step. */
    | { readonly kind: "outer"; readonly levels: number }
    | { readonly kind: "companions"; readonly args: readonly Expression[] }
    | { readonly kind: "union"; readonly args: readonly Expression[] }
  );

/** Whether a step may lead to another file. */
export const isJoin = (step: PathStep): boolean =>
  step.kind === "companions" || (step.kind === "fact" && isJoinFact(step.fact));

export function expressionsIn(step: PathStep): readonly Expression[] {
  if (step.kind === "index") return [step.key];
  if (step.kind === "test") return [step.test];
  return "args" in step ? step.args : [];
}

/**
 * - `body`: one block gives its body, and not a list of one. `key` is the only name that is looked up in it.
 * - `list`: one match that is no collection gives a list of one.
 */
export type Wanted = { readonly kind: "body"; readonly key?: Expression | undefined } | { readonly kind: "list" };

export interface Path extends Extension {
  readonly form: "path";
  /** Set by the call that it is an argument of. */
  readonly wanted?: Wanted | undefined;
  /** The call whose value it starts at. Without one it starts at the current node, or at a `for` variable. */
  readonly origin: Expression | undefined;
  readonly steps: readonly PathStep[];
}

/** `$name` */
export interface Argument extends Extension {
  readonly form: "argument";
  readonly name: string;
}

export type Relation = "=" | "=~" | "<" | "<=" | ">" | ">=";

export interface Comparison extends Extension {
  readonly form: "comparison";
  readonly relation: Relation;
  readonly negated: boolean;
  readonly children: readonly [Expression, Expression];
}

/** `all(path)`, `count(path)` or `has(path)`; `present` is a bare path in a test. */
export interface Census extends Extension {
  readonly form: "all" | "count" | "has" | "present";
  readonly children: readonly [Path];
}

/** A part of a test, which is true, false or unknown. `holds` makes one of any expression. */
export interface Logic extends Extension {
  readonly form: "and" | "or" | "not" | "holds";
}

/** What a `define` of a rule file names. */
export interface Definition {
  readonly params: readonly string[];
  readonly body: Expression;
}

/** A call of a `define`. Its children are the arguments. */
export interface DefineCall extends Extension {
  readonly form: "define";
  readonly definition: Definition;
}

/** A parameter in the body of a `define`. It is always the origin of a path. */
export interface Parameter extends Extension {
  readonly form: "parameter";
  readonly index: number;
}

export type QueryNode = Path | Argument | Comparison | Census | Logic | DefineCall | Parameter;

export const isPath = (expression: Expression): expression is Path =>
  expression.kind === "extension" && (expression as QueryNode).form === "path";

export const exactly = (name: string): Selector => ({ names: [name], patterns: [] });

/** The one name that a selector stands for, if it is neither a pattern nor a choice. */
export const plainName = ({ names, patterns }: Selector): string | undefined =>
  names.length === 1 && patterns.length === 0 ? names[0] : undefined;

/** Whether a name fits a pattern that was split at its `*` signs. */
function fits(parts: readonly string[], name: string): boolean {
  const first = parts[0] as string;
  const last = parts.at(-1) as string;
  if (!name.startsWith(first) || !name.endsWith(last)) return false;
  let at = first.length;
  for (const part of parts.slice(1, -1)) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return at <= name.length - last.length;
}

const fitsAny = (patterns: Selector["patterns"], name: string): boolean => patterns.some((parts) => fits(parts, name));

export const selects = ({ names, patterns }: Selector, name: string): boolean =>
  names.includes(name) || (patterns.length > 0 && fitsAny(patterns, name));
