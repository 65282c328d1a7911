// Terms: values whose unknown parts are expressions of the things that nothing in the configuration decides.
// Locals, variables and outputs are put in, so two terms with the same key are equal whatever the unknowns turn out to be.

import { base64Text, utf8Bytes } from "../../../src/base/bytes.js";
import { entryOf } from "../../../src/base/lazy.js";
import { compareText } from "../../../src/base/unicode.js";
import { hash } from "../../../src/functions/crypto.js";
import { stringify } from "../../../src/values/json.js";
import { mapEntries } from "../../../src/values/types.js";
import { isCollection, Mapping, Sequence, type Unknown, type Value } from "../../../src/values/value.js";

interface Marks {
  /** Set if all of it is a secret. Secrecy is no part of the key. */
  readonly isSecret?: boolean;
  /** Set if a secret lies somewhere inside. */
  readonly holdsSecret?: boolean;
}

/** A value that is wholly known. */
export interface Constant extends Marks {
  readonly kind: "constant";
  readonly value: Value;
}

interface Typed {
  /** Whether evaluation gives it as a tuple or a list, an object or a map. That is no part of the key. */
  readonly valueKind?: (Sequence | Mapping)["kind"];
}

export interface ListTerm extends Marks, Typed {
  readonly kind: "list";
  readonly key: string;
  readonly items: readonly Term[];
  readonly isSet: boolean;
}

export interface ObjectTerm extends Marks, Typed {
  readonly kind: "object";
  readonly key: string;
  readonly entries: ReadonlyMap<string, Term>;
}

export interface NestedBlock {
  readonly labels: readonly string[];
  readonly body: ObjectTerm;
}

/** The nested blocks of one type, in their order. */
export interface BlocksTerm extends Marks {
  readonly kind: "blocks";
  readonly key: string;
  readonly blocks: readonly NestedBlock[];
}

/**
 * | operator | name | operands |
 * | --- | --- | --- |
 * | `reference` | how it is written | none, or for a state the settings that locate it |
 * | `attribute` | the attribute | the object |
 * | `index` | | the collection and the key |
 * | `call` | the function | the arguments |
 * | `prefix`, `infix` | the operator | its operands |
 * | `conditional` | | the condition and both results |
 * | `template` | | the pieces |
 * | `convert` | the type | the value |
 * | `for` | the loop's variables | the collection, the result, the condition, and the key if it gives an object |
 */
export type Operator =
  "reference" | "attribute" | "index" | "call" | "prefix" | "infix" | "conditional" | "template" | "convert" | "for";

/** A value that is not known. */
export interface Operation extends Marks {
  readonly kind: "operation";
  readonly key: string;
  readonly operator: Operator;
  readonly name: string;
  readonly operands: readonly Term[];
  /** What evaluation says of it: its type, and the expression that it is written as. */
  readonly unknown?: Unknown | undefined;
}

export type Term = Constant | ListTerm | ObjectTerm | BlocksTerm | Operation;

const MAX_KEY = 100;

/** A long key is replaced by its hash, so that terms which share their parts stay small. */
function shortKey(text: string): string {
  return text.length <= MAX_KEY ? text : `#${base64Text(hash("sha256", utf8Bytes(text)))}`;
}

const listKey = (keys: readonly string[], isSet: boolean): string => shortKey(`${isSet ? "set" : ""}[${keys.join()}]`);

function objectKey(keys: ReadonlyMap<string, string>): string {
  const names = [...keys.keys()].sort(compareText);
  return shortKey(`{${names.map((name) => `${JSON.stringify(name)}:${keys.get(name)}`).join()}}`);
}

const collectionKeys = new WeakMap<Sequence | Mapping, string>();

/** A tuple has the key of the list with its elements, and an object that of the map. */
function valueKey(value: Value): string {
  if (!isCollection(value)) return shortKey(stringify(value));
  return entryOf(collectionKeys, value, () =>
    value instanceof Mapping
      ? objectKey(mapEntries(value.entries, valueKey))
      : listKey(value.items.map(valueKey), value.kind === "set"),
  );
}

export const keyOf = (term: Term): string => (term.kind === "constant" ? valueKey(term.value) : term.key);

export const hasSecret = (term: Term): boolean => term.isSecret === true || term.holdsSecret === true;

export const secret = (term: Term): Term => (term.isSecret ? term : { ...term, isSecret: true });

export const constant = (value: Value): Constant => ({ kind: "constant", value });

export function listTerm(items: readonly Term[], isSet = false): ListTerm {
  return { kind: "list", key: listKey(items.map(keyOf), isSet), items, isSet, holdsSecret: items.some(hasSecret) };
}

export function objectTerm(entries: ReadonlyMap<string, Term>): ObjectTerm {
  const holdsSecret = [...entries.values()].some(hasSecret);
  return { kind: "object", key: objectKey(mapEntries(entries, keyOf)), entries, holdsSecret };
}

export function blocksTerm(blocks: readonly NestedBlock[]): BlocksTerm {
  const keys = blocks.map(({ labels, body }) => JSON.stringify(labels) + body.key);
  const holdsSecret = blocks.some(({ body }) => hasSecret(body));
  return { kind: "blocks", key: shortKey(`blocks[${keys.join()}]`), blocks, holdsSecret };
}

/** @param identity What stands for the name in the key, where two names can mean one thing. */
export function operation(operator: Operator, name: string, operands: readonly Term[], identity = name): Operation {
  const key = shortKey(`${operator}${JSON.stringify(identity)}(${operands.map(keyOf).join()})`);
  return { kind: "operation", key, operator, name, operands, holdsSecret: operands.some(hasSecret) };
}

export const reference = (name: string, identity = name): Operation => operation("reference", name, [], identity);

export const call = (name: string, args: readonly Term[]): Operation => operation("call", name, args);

/** The terms directly inside one. A constant has none. */
export function innerTerms(term: Term): readonly Term[] {
  if (term.kind === "operation") return term.operands;
  if (term.kind === "object") return [...term.entries.values()];
  if (term.kind === "blocks") return term.blocks.map(({ body }) => body);
  return term.kind === "list" ? term.items : [];
}

/** The elements of a list, set or tuple. Those of a secret are secrets. */
export function itemsOf(term: Term): readonly Term[] | undefined {
  let items = term.kind === "list" ? term.items : undefined;
  if (term.kind === "constant" && term.value instanceof Sequence) items = term.value.items.map(constant);
  return term.isSecret ? items?.map(secret) : items;
}

/** The entries of a map or object. Those of a secret are secrets. */
export function entriesOf(term: Term): ReadonlyMap<string, Term> | undefined {
  let entries = term.kind === "object" ? term.entries : undefined;
  if (term.kind === "constant" && term.value instanceof Mapping) entries = mapEntries(term.value.entries, constant);
  return entries && term.isSecret ? mapEntries(entries, secret) : entries;
}

export function isSetTerm(term: Term): boolean {
  if (term.kind === "list") return term.isSet;
  return term.kind === "constant" && term.value instanceof Sequence && term.value.kind === "set";
}

/** The text of a string that is known. */
export const textIn = (term: Term | undefined): string | undefined =>
  term?.kind === "constant" && typeof term.value === "string" ? term.value : undefined;

/** Visits each distinct term inside some. `visit` gives false to pass over what lies inside one. */
export function walkTerms(terms: readonly Term[], visit: (term: Term) => boolean): void {
  const seen = new Set<string>();
  const pending = [...terms];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.kind !== "constant") {
      if (seen.has(term.key)) continue;
      seen.add(term.key);
    }
    if (visit(term)) for (const inner of innerTerms(term)) pending.push(inner);
  }
}
