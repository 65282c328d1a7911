// The term of a variable: what it is given, or its default, converted to its type.

import { attributeValue } from "../../../src/eval/attribute.js";
import { type Block, findAttribute, type Item } from "../../../src/syntax/body.js";
import { convert } from "../../../src/values/convert.js";
import { BOOL, isPrimitiveType, STRING } from "../../../src/values/types.js";
import { isKnown } from "../../../src/values/value.js";
import { findArgument } from "../../../workspace/scope/attributes.js";
import type { Resolver } from "../../../workspace/scope/resolver.js";
import { declaredType, secrecy } from "../../../workspace/scope/variables.js";
import type { Environment } from "../terms/context.js";
import { converted, unlessNull } from "../terms/convert.js";
import { attributeTerm } from "../terms/expression.js";
import { fitted } from "../terms/parts.js";
import { call, constant, entriesOf, reference, secret, type Term } from "../terms/term.js";

/** What this needs of the module that declares the variable. */
interface Owner {
  readonly resolver: Resolver;
  readonly environment: Environment;
  readonly surroundings: { readonly inputs: (() => Term) | undefined };
  readonly caller?: { readonly call: Block; readonly module: { inside(call: Block): Environment } } | undefined;
}

/** What a root module's variable is given. Only Terragrunt gives values that are not known. */
function rootInput(
  { resolver, surroundings }: Owner,
  name: string,
  block: Block,
  fallback: Term | undefined,
): Term | undefined {
  const input = resolver.surroundings.inputs(name);
  if (!input) return undefined;
  const isExpression = findAttribute(block.body, "type") !== undefined && !isPrimitiveType(declaredType(block));
  const value = input.value(isExpression);
  if (isKnown(value)) return constant(value);

  const inputs = surroundings.inputs?.();
  const own = inputs && entriesOf(inputs)?.get(name);
  if (own && input.via === "inputs") return fitted(isExpression ? own : converted(own, STRING), value);
  // Something that is not known may set it. If that does not, any of these may.
  const candidates = [own ?? (inputs?.kind === "operation" ? inputs : undefined), fallback];
  return call("coalesce", [reference(`var.${name}`), ...candidates.filter((term) => term !== undefined)]);
}

function givenTerm(owner: Owner, name: string, block: Block): Term {
  const { caller, environment, resolver } = owner;
  const written = findAttribute(block.body, "default");
  const fallback = written && attributeTerm(written, environment);
  const argument = caller && findArgument(caller.call, name);
  const given = caller
    ? argument && attributeTerm(argument, caller.module.inside(caller.call))
    : rootInput(owner, name, block, fallback);

  const nullable = findAttribute(block.body, "nullable");
  const refusesNull = nullable !== undefined && convert(attributeValue(nullable), BOOL) === false;
  if (given) return refusesNull && fallback ? unlessNull(given, fallback) : given;
  if (fallback && (caller || resolver.surroundings.context.settings.defaults !== false)) return fallback;
  const unset = reference(`var.${name}`);
  return refusesNull && fallback ? unlessNull(unset, fallback) : unset;
}

export function variableTerm(owner: Owner, name: string, declaration: Item): Term {
  const { resolver } = owner;
  const value = resolver.variable(name);
  if (isKnown(value)) return constant(value);
  const block = declaration as Block;
  const term = converted(givenTerm(owner, name, block), declaredType(block));
  const isSecret = !resolver.surroundings.context.settings.showSensitive && secrecy(block, name) !== undefined;
  return fitted(isSecret ? secret(term) : term, value);
}
