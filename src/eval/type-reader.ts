// The grammar of type expressions, which are read by their form and not evaluated.
import { DiagnosticError, error } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/suggest.js";
import type { Expression } from "../syntax/expression.js";
import { asCall, asKeyword, asList, asMap } from "../syntax/static.js";
import { convert, Mismatch } from "../values/convert.js";
import { ANY, BOOL, NUMBER, STRING, type Type, tupleType } from "../values/types.js";
import type { Value } from "../values/value.js";
import { Scope } from "./scope.js";

export interface TypeRules {
  /** Without it the type must be exact: no `any` and no `optional`. */
  readonly allowAny: boolean;
  /** Gives the value of the default in an `optional(…)`. */
  evaluate(expression: Expression, scope: Scope): Value;
}

const KEYWORDS = new Map([STRING, NUMBER, BOOL, ANY].map((type) => [type.kind as string, type]));
const CONSTRUCTORS = ["list", "set", "map", "tuple", "object"];
const CONSTANTS = new Scope({});

function refuse(detail: string, at: Expression): never {
  throw new DiagnosticError(error("invalid-type", detail, at));
}

function defaultValue(expression: Expression, type: Type, rules: TypeRules): Value {
  const converted = convert(rules.evaluate(expression, CONSTANTS), type);
  return converted instanceof Mismatch
    ? refuse(`The default does not fit: ${converted.message}.`, expression)
    : converted;
}

function objectTypeOf(argument: Expression, rules: TypeRules): Type {
  const attributes = new Map<string, Type>();
  const optional = new Map<string, Value | undefined>();
  for (const { key, value } of asMap(argument) ??
    refuse("object() takes names with their types: { name = string }.", argument)) {
    const name = asKeyword(key) ?? refuse("The name of an attribute is written without quotes.", key);
    if (attributes.has(name)) refuse(`The attribute "${name}" is listed twice.`, key);
    const call = asCall(value);
    if (call?.name !== "optional") {
      attributes.set(name, typeFrom(value, rules));
      continue;
    }
    const [inner, fallback, extra] = call.args;
    if (!rules.allowAny) refuse("An exact type has no optional attributes.", value);
    if (!inner || extra) refuse("optional() takes a type, and may take a default.", value);
    const type = typeFrom(inner, rules);
    attributes.set(name, type);
    optional.set(name, fallback && defaultValue(fallback, type, rules));
  }
  return { kind: "object", attributes, optional: optional.size > 0 ? optional : undefined };
}

/** The type that an expression spells. Throws `DiagnosticError`. */
export function typeFrom(expression: Expression, rules: TypeRules): Type {
  const word = asKeyword(expression);
  const simple = word === undefined ? undefined : KEYWORDS.get(word);
  if (simple)
    return simple === ANY && !rules.allowAny
      ? refuse('An exact type is needed here, so "any" will not do.', expression)
      : simple;
  const call = asCall(expression);
  const name =
    word ??
    call?.name ??
    refuse("A type is a word such as string, or a call such as list(string), without quotes.", expression);
  if (name === "optional") refuse("optional() is for the attributes of an object type only.", expression);
  if (!CONSTRUCTORS.includes(name)) {
    refuse(
      `"${name}" is no type that can stand here.${didYouMean(name, [...KEYWORDS.keys(), ...CONSTRUCTORS])}`,
      expression,
    );
  }
  const [argument, extra] = call?.args ?? [];
  if (!argument || extra) refuse(`${name}() takes one argument, which says what it holds.`, expression);
  if (name === "object") return objectTypeOf(argument, rules);
  if (name !== "tuple") return { kind: name as "list" | "set" | "map", element: typeFrom(argument, rules) };
  const items = asList(argument) ?? refuse("tuple() takes a list of types: [string, number].", argument);
  return tupleType(items.map((item) => typeFrom(item, rules)));
}
