// A source or override document, read as the provider reads it. That drops what it has no place for.
import { CallError } from "../../../../../src/functions/define.js";
import { decodeJson } from "../../../../../src/functions/json.js";
import { ANY, STRING } from "../../../../../src/values/types.js";
import { Mapping, Null, Sequence, tupleOf, Unknown, type Value } from "../../../../../src/values/value.js";
import {
  type Condition,
  LIST_NAMES,
  type Policy,
  type Principal,
  Refusal,
  type Statement,
  sortedDownwards,
  type Text,
} from "./model.js";

/** Names count in any letter case, and of several the last. Undefined if there is none. */
function property({ entries }: Mapping, name: string): Value | undefined {
  return [...entries].findLast(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

function asText(value: Value, name: string): Text {
  if (typeof value === "string") return value;
  if (value instanceof Unknown) return value.type === STRING ? value : value.derive(STRING);
  throw new Refusal(`in a source or override document, "${name}" takes only strings`);
}

/** An unknown element keeps its type, which tells whether it may stand for several. */
const asElement = (value: Value, name: string): Text => (value instanceof Unknown ? value : asText(value, name));

function textProperty(object: Mapping, name: string): Text {
  const value = property(object, name);
  return value === undefined || value instanceof Null ? "" : asText(value, name);
}

function asObject(value: Value, name: string): Mapping {
  if (value instanceof Mapping) return value;
  throw new Refusal(`in a source or override document, ${name} must be an object`);
}

function principalsOf(statement: Mapping, name: string): Principal[] | Unknown {
  const value = property(statement, name);
  if (value === undefined) return [];
  if (value instanceof Unknown) return value;
  // Whatever the string is, the provider makes it "*".
  if (typeof value === "string") return [{ type: "*", identifiers: "*" }];
  return Array.from(asObject(value, `"${name}"`).entries, ([type, identifiers]) => {
    if (identifiers instanceof Unknown) return { type, identifiers };
    if (!(identifiers instanceof Sequence)) return { type, identifiers: asText(identifiers, name) };
    return { type, identifiers: tupleOf(sortedDownwards(identifiers.items.map((item) => asElement(item, name)))) };
  });
}

/** Undefined for a value that the provider drops, as it does a number. */
function conditionValues(value: Value): Condition["values"] | undefined {
  if (value instanceof Unknown) return value;
  if (value instanceof Sequence) return value.items.map((item) => asElement(item, "Condition"));
  return typeof value === "string" || typeof value === "boolean" ? [String(value)] : undefined;
}

function conditionsOf(statement: Mapping): Condition[] | Unknown {
  const value = property(statement, "Condition");
  if (value === undefined || value instanceof Null) return [];
  if (value instanceof Unknown) return value;
  const conditions: Condition[] = [];
  for (const [test, variables] of asObject(value, '"Condition"').entries) {
    if (variables instanceof Unknown) return variables.derive(ANY);
    for (const [variable, written] of asObject(variables, "each test of a condition").entries) {
      const values = conditionValues(written);
      if (values) conditions.push({ test, variable, values });
    }
  }
  return conditions;
}

/** Actions and resources pass through as they are. */
function listOf(statement: Mapping, name: string): Value | undefined {
  const value = property(statement, name);
  if (value === undefined || value instanceof Null) return undefined;
  if (value instanceof Sequence) return tupleOf(value.items.map((item) => asElement(item, name)));
  return value instanceof Unknown ? value : asText(value, name);
}

function statementOf(value: Value): Statement | Unknown {
  if (value instanceof Unknown) return value;
  const statement = asObject(value, "each statement");
  return {
    sid: textProperty(statement, "Sid"),
    effect: textProperty(statement, "Effect"),
    lists: new Map(LIST_NAMES.map((name) => [name, listOf(statement, name)])),
    principals: principalsOf(statement, "Principal"),
    notPrincipals: principalsOf(statement, "NotPrincipal"),
    conditions: conditionsOf(statement),
  };
}

function statementsOf(document: Mapping): (Statement | Unknown)[] {
  const value = property(document, "Statement");
  if (value === undefined || value instanceof Null) return [];
  if (value instanceof Unknown) return [value.derive(ANY)];
  if (value instanceof Sequence) return value.items.map(statementOf);
  throw new Refusal('in a source or override document, "Statement" must be a list');
}

/** The value of a JSON text, as far as it is known. */
function decoded(text: Text): Value {
  if (text instanceof Unknown) return text.facts.encoded?.format === "json" ? text.facts.encoded.value() : text;
  try {
    return decodeJson(text);
  } catch (thrown) {
    throw thrown instanceof CallError ? new Refusal("a source or override document is not JSON") : thrown;
  }
}

/** Throws `Refusal`. */
export function policyFromJson(text: Text): Policy {
  const value = decoded(text);
  if (value instanceof Unknown) {
    return { version: value.derive(STRING), id: value.derive(STRING), statements: [value.derive(ANY)] };
  }
  const document = asObject(value, "the whole");
  return {
    version: textProperty(document, "Version"),
    id: textProperty(document, "Id"),
    statements: statementsOf(document),
  };
}
