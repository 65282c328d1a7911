// The `fix` block of a rule.

import { headerSpan, take } from "../../../src/decode/content.js";
import { error } from "../../../src/diagnostics/diagnostic.js";
import { report } from "../../../src/eval/cell.js";
import type { Attribute, Block } from "../../../src/syntax/body.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { ungrouped } from "../../../src/syntax/static.js";
import { preview } from "../../../src/values/json.js";
import { valueText } from "../../../src/write/value-text.js";
import { readAddress } from "../fix/address.js";
import type { Fix } from "../rules.js";
import { boolField, constantOf, invalidField, textsField } from "./fields.js";

const FIX = {
  attributes: new Map(Object.entries({ set: false, delete: false, unsafe: false })),
  blocks: new Map(),
  partial: false,
};

function checkAddress(attribute: Attribute, address: string, at: Expression): void {
  if (readAddress(address)) return;
  const detail = `"${address}" is no address. Write a path down from the block, such as "metadata_options/http_tokens".`;
  invalidField(attribute, detail, at);
}

function assignmentsOf(attribute: Attribute): Fix["set"] {
  const object = ungrouped(attribute.expression);
  if (object.kind !== "object") return invalidField(attribute, "Write it as an object: { ADDRESS = VALUE }.") ?? [];
  const assignments = new Map<string, string>();
  for (const item of object.items) {
    const address = constantOf(item.key);
    const value = constantOf(item.value);
    if (address === undefined || value === undefined) continue;
    if (typeof address !== "string") invalidField(attribute, `${preview(address)} is no address.`, item.key);
    else if (assignments.has(address)) invalidField(attribute, `"${address}" is set twice.`, item.key);
    else {
      checkAddress(attribute, address, item.key);
      assignments.set(address, valueText(value));
    }
  }
  return [...assignments];
}

function deletionsOf(attribute: Attribute): string[] {
  const addresses = textsField(attribute) ?? [];
  for (const address of addresses) checkAddress(attribute, address, attribute.expression);
  return addresses;
}

const isEmpty = (attribute: Attribute | undefined): boolean =>
  !attribute || ("items" in attribute.expression && attribute.expression.items.length === 0);

/** @param mayBeEmpty Set for a check, whose findings bring their own replacements. */
export function fixOf(
  [block, second]: readonly Block[],
  { mayBeEmpty }: { readonly mayBeEmpty: boolean },
): Fix | undefined {
  if (!block) return undefined;
  if (second) report(error("duplicate-block", "A rule has at most one fix.", headerSpan(second)));
  const { attributes } = take(block.body, FIX);
  const set = attributes.get("set");
  const deleted = attributes.get("delete");
  if (!mayBeEmpty && isEmpty(set) && isEmpty(deleted))
    report(error("empty-fix", 'A fix needs something under "set" or "delete".', headerSpan(block)));
  return {
    set: set ? assignmentsOf(set) : [],
    delete: deleted ? deletionsOf(deleted) : [],
    unsafe: boolField(attributes.get("unsafe")) ?? false,
  };
}
