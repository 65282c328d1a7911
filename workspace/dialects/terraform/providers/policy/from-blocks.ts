// The policy that the `statement` blocks of an `aws_iam_policy_document` spell.

import type { Block } from "../../../../../src/syntax/body.js";
import { convert, Mismatch } from "../../../../../src/values/convert.js";
import { ANY, listType, STRING, type Type } from "../../../../../src/values/types.js";
import { NULL, Null, type Sequence, Unknown, type Value } from "../../../../../src/values/value.js";
import { findArgument, referencedValue } from "../../../../scope/attributes.js";
import { nestedBlocks } from "../../nested-blocks.js";
import {
  type Condition,
  type ListName,
  oneOrList,
  type Policy,
  type Principal,
  Refusal,
  type Statement,
  sortedDownwards,
  type Text,
} from "./model.js";
import { conditionKey, inSetOrder, principalKey } from "./set-order.js";

const CURRENT_VERSION = "2012-10-17";
const OLD_VERSION = "2008-10-17";

function argument(block: Block, name: string, type: Type): Value {
  const attribute = findArgument(block, name);
  const value = convert(attribute ? referencedValue(attribute) : NULL, type);
  if (value instanceof Mismatch) throw new Refusal(`for "${name}", ${value.problem}`);
  return value;
}

export function textArgument(block: Block, name: string, fallback = ""): Text {
  const value = argument(block, name, STRING);
  return value instanceof Null ? fallback : (value as Text);
}

export function listArgument(block: Block, name: string): readonly Text[] | Unknown {
  const value = argument(block, name, listType(STRING));
  if (value instanceof Unknown) return value.derive(ANY);
  const items = value instanceof Null ? [] : (value as Sequence).items;
  if (items.some((item) => item instanceof Null)) throw new Refusal(`"${name}" holds a null`);
  return items as readonly Text[];
}

/** `&{name}` is the provider's way to write `${name}`, which HCL would take for an interpolation. */
function withPolicyVariables(text: Text, version: Text): Text {
  if (text instanceof Unknown) {
    const { prefix, pieces, form } = text.facts;
    if (form) return text;
    const unchanged = (piece: Text): Text => {
      if (piece instanceof Unknown) return piece.facts.form ? piece : piece.derive(STRING);
      return piece.includes("&") ? text.derive(STRING) : piece;
    };
    return text.derive(STRING, { notNull: true, prefix: prefix?.split("&")[0], pieces: pieces?.map(unchanged) });
  }
  if (!text.includes("&{")) return text;
  if (version === OLD_VERSION) throw new Refusal(`version ${OLD_VERSION} has no policy variables`);
  return text.replaceAll("&{", () => "${");
}

const distinct = (texts: readonly Text[]): Text[] => sortedDownwards([...new Set(texts)]);

const areKnown = (texts: readonly Text[] | Unknown): texts is readonly string[] =>
  !(texts instanceof Unknown) && texts.every((text) => typeof text === "string");

/** The blocks of one type, or the unknown value that decides how many there are. */
function decidedBlocks(owner: Block, type: string): readonly Block[] | Unknown {
  const blocks = nestedBlocks(owner, type);
  const cause = blocks.find(({ undecided }) => undecided)?.undecided;
  return cause ? new Unknown(ANY, cause) : blocks;
}

/** Blocks with an unknown part have no known place in a set. They stay as they are written, after the others. */
function asSet<T extends { readonly key: string | undefined }>(items: readonly T[]): T[] {
  const known = items.filter(({ key }) => key !== undefined);
  return [...inSetOrder(known, ({ key }) => key as string), ...items.filter(({ key }) => key === undefined)];
}

function principalsIn(statement: Block, blockType: string, version: Text): Principal[] | Unknown {
  const blocks = decidedBlocks(statement, blockType);
  if (blocks instanceof Unknown) return blocks;
  const principals = [];
  for (const block of blocks) {
    const type = textArgument(block, "type");
    if (type instanceof Unknown) return type.derive(ANY);
    const written = listArgument(block, "identifiers");
    const key = areKnown(written) ? principalKey(type, written) : undefined;
    if (written instanceof Unknown) principals.push({ key, type, identifiers: written });
    else {
      const identifiers = distinct(written).map((text) => withPolicyVariables(text, version));
      principals.push({ key, type, identifiers: oneOrList(sortedDownwards(identifiers)) });
    }
  }
  return asSet(principals);
}

function conditionsIn(statement: Block, version: Text): Condition[] | Unknown {
  const blocks = decidedBlocks(statement, "condition");
  if (blocks instanceof Unknown) return blocks;
  const conditions = [];
  for (const block of blocks) {
    const test = textArgument(block, "test");
    const variable = textArgument(block, "variable");
    if (test instanceof Unknown) return test.derive(ANY);
    if (variable instanceof Unknown) return variable.derive(ANY);
    const written = listArgument(block, "values");
    const key = areKnown(written) ? conditionKey(test, variable, written) : undefined;
    const values = written instanceof Unknown ? written : written.map((text) => withPolicyVariables(text, version));
    conditions.push({ key, test, variable, values });
  }
  return asSet(conditions);
}

function statementOf(block: Block, version: Text): Statement | Unknown {
  if (block.undecided) return new Unknown(ANY, block.undecided);
  const effect = textArgument(block, "effect", "Allow");
  if (typeof effect === "string" && effect !== "Allow" && effect !== "Deny") {
    throw new Refusal('"effect" is neither "Allow" nor "Deny"');
  }
  function list(name: string, change: (text: Text) => Text): Value | undefined {
    const written = listArgument(block, name);
    if (written instanceof Unknown) return written;
    return written.length > 0 ? oneOrList(distinct(written).map(change)) : undefined;
  }
  const action = (text: Text): Text => text;
  const resource = (text: Text): Text => withPolicyVariables(text, version);
  return {
    sid: textArgument(block, "sid"),
    effect,
    lists: new Map<ListName, Value | undefined>([
      ["Action", list("actions", action)],
      ["NotAction", list("not_actions", action)],
      ["Resource", list("resources", resource)],
      ["NotResource", list("not_resources", resource)],
    ]),
    principals: principalsIn(block, "principals", version),
    notPrincipals: principalsIn(block, "not_principals", version),
    conditions: conditionsIn(block, version),
  };
}

/** The document's own policy, without its source and override documents. Throws `Refusal`. */
export function policyFromBlocks(document: Block): Policy {
  const version = textArgument(document, "version", CURRENT_VERSION);
  if (typeof version === "string" && version !== CURRENT_VERSION && version !== OLD_VERSION) {
    throw new Refusal(`"version" is neither "${CURRENT_VERSION}" nor "${OLD_VERSION}"`);
  }
  const statements = nestedBlocks(document, "statement").map((block) => statementOf(block, version));
  return { version, id: textArgument(document, "policy_id"), statements };
}
