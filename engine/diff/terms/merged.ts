// The term of an attribute that is merged from several files, as the inputs of a Terragrunt unit are.

import { attributeValue } from "../../../src/eval/attribute.js";
import type { Attribute } from "../../../src/syntax/body.js";
import { isKnown } from "../../../src/values/value.js";
import { call, constant, entriesOf, listTerm, objectTerm, type Term } from "./term.js";

export function mergedTerm({ name, derived }: Attribute, termOf: (part: Attribute) => Term): Term {
  const members = derived?.members?.();
  const sources = derived?.from.map(termOf) ?? [];
  if (!members) return call("merge", [constant(name), ...sources]);
  if (members.rest) return call("merge", sources);
  if (members.isList) return listTerm(sources);

  function memberTerm(member: Attribute): Term {
    if (!member.derived || member.derived.members || isKnown(attributeValue(member))) return termOf(member);
    // A key that has no place of its own is made of that key in any of the sources.
    const candidates = sources.flatMap((source) => {
      const entries = entriesOf(source);
      return entries ? (entries.get(member.name) ?? []) : source;
    });
    return candidates.length === 1 ? (candidates[0] as Term) : call("merge", candidates);
  }
  return objectTerm(new Map(members.attributes.map((member) => [member.name, memberTerm(member)])));
}
