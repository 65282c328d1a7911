// A policy document as the AWS provider holds it, and the JSON that it makes of one. Any part may be unknown.
import { entryOf } from "../../../../../src/base/lazy.js";
import { compareText } from "../../../../../src/base/unicode.js";
import { ANY, mapEntries } from "../../../../../src/values/types.js";
import { objectOf, Sequence, tupleOf, Unknown, type Value } from "../../../../../src/values/value.js";

export type Text = string | Unknown;

/** Thrown for a document that the provider refuses. */
export class Refusal {
  /** @param problem A clause in lower case, without a full stop. */
  constructor(readonly problem: string) {}
}

export interface Principal {
  readonly type: string;
  /** A string, or a list of them. */
  readonly identifiers: Value;
}

export interface Condition {
  readonly test: string;
  readonly variable: string;
  readonly values: readonly Text[] | Unknown;
}

/** An empty string or an undefined part is left out of the JSON. */
export interface Statement {
  readonly sid: Text;
  readonly effect: Text;
  /** By their names in the JSON. Each is a string, or a list of them. */
  readonly lists: ReadonlyMap<ListName, Value | undefined>;
  readonly principals: readonly Principal[] | Unknown;
  readonly notPrincipals: readonly Principal[] | Unknown;
  readonly conditions: readonly Condition[] | Unknown;
}

export const LIST_NAMES = ["Action", "NotAction", "Resource", "NotResource"] as const;

export type ListName = (typeof LIST_NAMES)[number];

export interface Policy {
  readonly version: Text;
  readonly id: Text;
  /** An unknown one stands for any number of statements. */
  readonly statements: readonly (Statement | Unknown)[];
}

/** The provider sorts lists from the last to the first. */
export function sortedDownwards(texts: readonly Text[]): Text[] {
  const known = texts.filter((text) => typeof text === "string").sort((a, b) => compareText(b, a));
  return [...known, ...texts.filter((text) => text instanceof Unknown)];
}

export const oneOrList = (texts: readonly Text[]): Value => (texts.length === 1 ? (texts[0] as Text) : tupleOf(texts));

/** An object of the entries that are set, in the order given. */
function objectOfSet(entries: readonly (readonly [string, Value | undefined])[]): Value {
  return objectOf(new Map(entries.filter((entry): entry is [string, Value] => entry[1] !== undefined)));
}

const sortedObject = (entries: ReadonlyMap<string, Value>): Value =>
  objectOf(new Map([...entries].sort(([a], [b]) => compareText(a, b))));

const unlessEmpty = (text: Text): Text | undefined => (text === "" ? undefined : text);

const itemsOf = (value: Value): readonly Value[] => (value instanceof Sequence ? value.items : [value]);

function principalsValue(principals: Statement["principals"]): Value | undefined {
  if (principals instanceof Unknown) return principals;
  const [first] = principals;
  if (!first) return undefined;
  if (principals.length === 1 && first.type === "*") {
    const [only, second] = itemsOf(first.identifiers);
    if (only instanceof Unknown) return only.derive(ANY);
    if (only === "*" && second === undefined) return "*";
  }
  const byType = new Map<string, Value>();
  for (const { type, identifiers } of principals) {
    const earlier = byType.get(type);
    byType.set(type, earlier === undefined ? identifiers : tupleOf([...itemsOf(earlier), ...itemsOf(identifiers)]));
  }
  return sortedObject(byType);
}

function conditionsValue(conditions: Statement["conditions"]): Value | undefined {
  if (conditions instanceof Unknown) return conditions;
  if (conditions.length === 0) return undefined;
  const byTest = new Map<string, Map<string, Text[]>>();
  for (const { test, variable, values } of conditions) {
    const byVariable = entryOf(byTest, test, () => new Map<string, Text[]>());
    const more = values instanceof Unknown ? [values.derive(ANY)] : values;
    byVariable.set(variable, [...(byVariable.get(variable) ?? []), ...more]);
  }
  return sortedObject(mapEntries(byTest, (byVariable) => sortedObject(mapEntries(byVariable, oneOrList))));
}

function statementValue(statement: Statement | Unknown): Value {
  if (statement instanceof Unknown) return statement;
  return objectOfSet([
    ["Sid", unlessEmpty(statement.sid)],
    ["Effect", unlessEmpty(statement.effect)],
    ...LIST_NAMES.map((name) => [name, statement.lists.get(name)] as const),
    ["Principal", principalsValue(statement.principals)],
    ["NotPrincipal", principalsValue(statement.notPrincipals)],
    ["Condition", conditionsValue(statement.conditions)],
  ]);
}

/** The value of the document's JSON, with its keys in the provider's order. */
export function policyValue({ version, id, statements }: Policy): Value {
  return objectOfSet([
    ["Version", unlessEmpty(version)],
    ["Id", unlessEmpty(id)],
    ["Statement", statements.length > 0 ? tupleOf(statements.map(statementValue)) : undefined],
  ]);
}
