// The part of an address that lies inside an attribute's value.

import { clip } from "../../src/base/unicode.js";
import { counted, DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { textOf } from "../../src/diagnostics/source.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import type { Expression } from "../../src/syntax/expression.js";
import { ungrouped } from "../../src/syntax/static.js";
import { preview } from "../../src/values/json.js";
import { isCollectionType, type Type } from "../../src/values/types.js";
import { Null } from "../../src/values/value.js";
import { keyName } from "../../src/write/splice/outline.js";
import type { Address, AddressStep } from "./address.js";
import type { Spot } from "./spot.js";

function typeInside(type: Type | undefined, step: AddressStep): Type | undefined {
  if (!type) return undefined;
  if (isCollectionType(type)) return type.element;
  if (step.kind === "index") return type.kind === "tuple" ? type.elements.at(step.index) : undefined;
  if (type.kind !== "object") return undefined;
  if (type.attributes.has(step.name)) return type.attributes.get(step.name);
  const detail = `The spec has no key "${step.name}" here.${didYouMean(step.name, type.attributes.keys())}`;
  throw new DiagnosticError(error("unsupported-name", detail, step.at));
}

/** For steps that lead where nothing is yet: the keys of the objects to create, and the spec's type for the innermost value. */
export function missingKeys(steps: Address, outer: Type | undefined): Pick<Spot, "keys" | "type"> {
  const keys = steps.map((step) => {
    if (step.kind === "index") {
      throw new DiagnosticError(error("no-such-element", "There is no list here. Set a whole list instead.", step.at));
    }
    if (step.kind !== "label") return step.name;
    throw new DiagnosticError(error("invalid-address", "Only blocks have labels, and this is a value.", step.at));
  });
  return { keys, type: steps.reduce(typeInside, outer) };
}

export const COMPUTED = "cannot-edit-inside-a-computed-value";

export const excerpt = (expression: Expression): string => clip(textOf(expression).replace(/\s+/g, " "), 80);

/** The error for a step into a value that is not written out as an object or a list. */
export function computedValue(expression: Expression): DiagnosticError {
  const detail = `This part of the value comes from ${excerpt(expression)}, so it is not written here. Replace the whole value, or edit what it is made from.`;
  return new DiagnosticError(error(COMPUTED, detail, expression));
}

/** Where the value goes for steps into an expression, which `path` leads to. */
export function findInValue(old: Expression, steps: Address, type: Type | undefined, path: readonly number[]): Spot[] {
  const [step, ...rest] = steps;
  const value = ungrouped(old);
  if (!step || (value.kind === "literal" && value.value instanceof Null)) {
    return [{ action: "replace", path, node: old, blocks: [], ...missingKeys(steps, type) }];
  }
  // In JSON, an object or an array of objects may stand for blocks.
  const json = value.source.syntax === "json";
  if (value.kind === "tuple" && step.kind === "index") {
    const position = step.index < 0 ? value.items.length + step.index : step.index;
    const element = value.items[position];
    if (element) return findInValue(element, rest, typeInside(type, step), [...path, position]);
    throw new DiagnosticError(error("no-such-element", `The list has ${counted(value.items.length, "element")}.`, old));
  }
  if (value.kind === "tuple" && value.items.length > 0) {
    const element = typeInside(type, { kind: "index", index: 0 });
    // Of repeated blocks an address means the first, but in a list it means every element.
    const items = json ? value.items.slice(0, 1) : value.items;
    return items.flatMap((item, position) => findInValue(item, steps, element, [...path, position]));
  }
  if (value.kind === "object" && step.kind !== "index" && (json || step.kind !== "label")) {
    const position = value.items.findLastIndex(({ key }) => keyName(key) === step.name);
    const entry = value.items[position];
    if (entry) return findInValue(entry.value, rest, typeInside(type, step), [...path, position]);
  }
  if (value.kind === "object") {
    if (!json) return [{ action: "add", path, node: old, blocks: [], ...missingKeys(steps, type) }];
    // An object is one block, which is both the first and the last.
    if (step.kind === "index" && (step.index === 0 || step.index === -1)) return findInValue(old, rest, type, path);
    const asKeys = steps.map((one) => (one.kind === "label" ? { ...one, kind: "key" as const } : one));
    return [{ action: "add", path, node: old, blocks: [], ...missingKeys(asKeys, type) }];
  }
  if (value.kind !== "literal" && value.kind !== "tuple") throw computedValue(old);
  const shown = value.kind === "literal" ? preview(value.value) : "an empty list";
  const wanted = step.kind === "index" ? `element [${step.index}]` : `key "${step.name}"`;
  throw new DiagnosticError(error("the-address-leads-nowhere", `The value is ${shown}, which has no ${wanted}.`, old));
}
