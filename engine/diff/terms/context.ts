// What names mean while the term of an expression is worked out. It mirrors the scope in which the expression is evaluated.

import type { Span } from "../../../src/diagnostics/source.js";
import { attributeValue } from "../../../src/eval/attribute.js";
import { Budget } from "../../../src/eval/budget.js";
import { Cell } from "../../../src/eval/cell.js";
import type { Scope } from "../../../src/eval/scope.js";
import { makeAttribute } from "../../../src/syntax/body.js";
import type { Call, Expression } from "../../../src/syntax/expression.js";
import { mapEntries } from "../../../src/values/types.js";
import type { Value } from "../../../src/values/value.js";
import { objectTerm, reference, type Term } from "./term.js";

/** An object whose members are worked out one by one, so that a reference depends only on what it names. */
export interface Members {
  readonly kind: "members";
  member(key: string | number): Meaning | undefined;
  whole(): Term;
}

export type Meaning = Term | Members;

export const wholeTerm = (meaning: Meaning): Term => (meaning.kind === "members" ? meaning.whole() : meaning);

export function membersOf<T>(entries: ReadonlyMap<string, T>, meaningOf: (entry: T, key: string) => Meaning): Members {
  return {
    kind: "members",
    member(key) {
      const entry = entries.get(String(key));
      return entry === undefined ? undefined : meaningOf(entry, String(key));
    },
    whole: () => objectTerm(mapEntries(entries, (entry, key) => wholeTerm(meaningOf(entry, key)))),
  };
}

/** The names and functions of a language. What it does not give stands for itself. */
export interface Language {
  lookUp(name: string, at: Span): Meaning | undefined;
  /** The result of a function that evaluates other files. */
  call?(node: Call, args: readonly Term[]): Term | undefined;
}

/** All that an attribute does not carry itself. */
export interface Environment {
  readonly language: Language;
  /** The iterators and loop variables. */
  readonly bound: ReadonlyMap<string, Meaning>;
  /** How many loops over unknown collections lie around. Their variables are told apart by this, and not by name. */
  readonly level: number;
}

export interface Context extends Environment {
  readonly scope: Scope;
  /** How many expressions lie around, in the attribute. */
  readonly depth: number;
  /** The texts of the template files that are being rendered. */
  readonly templates?: readonly string[];
  /** The term of an expression. It is handed down, as the kinds of expression have files of their own. */
  termOf(expression: Expression, context: Context): Term;
}

export function binding<T extends Environment>(outer: T, names: Iterable<[string, Meaning]>): T {
  return { ...outer, bound: new Map([...outer.bound, ...names]) };
}

/** Stands for the key or the value of any element of the next unknown collection. */
export const anyElement = ({ level }: Environment, part: "key" | "value", name: string): Term =>
  reference(name, `${part} ${level}`);

/** The value of a part of an attribute. The attribute has paid for its values already, so this has its own budget. */
export function evaluated(expression: Expression, { scope }: Context): Value {
  const own = scope.child({ values: new Budget(), iterator: true });
  return attributeValue(makeAttribute(expression, "", expression.start, expression, own));
}

/** A term that is worked out once. As a cell, it can be one of a chain of any length. */
export const termCell = (compute: () => Term): Cell<Term> => new Cell(compute, () => reference("(a cycle)"));
