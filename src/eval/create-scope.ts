// A scope from what a program has.
import { type Attribute, attributesOf, type Block, type Body, nameSpan } from "../syntax/body.js";
import { fromData } from "../values/data.js";
import { Mapping, objectOf, type Value } from "../values/value.js";
import { scopeOf, valueCell } from "./attribute.js";
import { Cell, report } from "./cell.js";
import { evaluateIn } from "./evaluate.js";
import { type FunctionDefinition, ownFunction } from "./own-function.js";
import type { Scope } from "./scope.js";
import { AS_WRITTEN, STRICT } from "./standard.js";

export interface ScopeOptions {
  /** Values, or plain JavaScript data. */
  readonly variables?: Readonly<Record<string, unknown>> | undefined;
  readonly functions?: Readonly<Record<string, FunctionDefinition>> | undefined;
  /** A body whose attributes become variables. They may refer to each other, and are evaluated when first used. */
  readonly attributes?: Body | undefined;
  /** Values to put under `type.label…`, beside the others of that type. */
  readonly blocks?: readonly (Pick<Block, "type" | "labels"> & { readonly value: unknown })[] | undefined;
  /** The scope that these are added to. By default it has Terraform's functions and no variable. */
  readonly scope?: Scope | undefined;
}

function placed(within: unknown, [key, ...keys]: readonly string[], value: Value): Value {
  if (key === undefined) return value;
  const entries = new Map(within instanceof Mapping ? within.entries : []);
  return objectOf(entries.set(key, placed(entries.get(key), keys, value)));
}

function withAttributes(outer: Scope, body: Body): Scope {
  function cellOf(attribute: Attribute): Cell<Value> {
    const compute = (): Value => {
      const { value, diagnostics } = evaluateIn(attribute.expression, scopeOf(attribute).rebased(AS_WRITTEN, scope));
      for (const diagnostic of diagnostics) report(diagnostic);
      return value;
    };
    return valueCell(compute, { subject: attribute.name, at: nameSpan(attribute) });
  }
  // In a cell, so that the diagnostics of a transformed body go to the evaluation that uses it.
  const cells = new Cell(
    () => new Map(attributesOf(body).map((attribute) => [attribute.name, cellOf(attribute)])),
    () => new Map<string, Cell<Value>>(),
  );
  const scope: Scope = outer.child({ resolve: (name) => cells.get().get(name)?.get() });
  return scope;
}

export function createScope(options: ScopeOptions = {}): Scope {
  const { variables = {}, functions = {}, attributes, blocks = [], scope: outer = STRICT } = options;
  const values = new Map(Object.entries(variables).map(([name, data]) => [name, fromData(data)]));
  for (const { type, labels, value } of blocks)
    values.set(type, placed(values.get(type) ?? outer.variable(type), labels, fromData(value)));
  const scope = outer.child({
    variables: values,
    functions: new Map(Object.entries(functions).map(([name, definition]) => [name, ownFunction(definition)])),
  });
  return attributes ? withAttributes(scope, attributes) : scope;
}
