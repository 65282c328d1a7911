// What makes a `dynamic` block well-formed.

import type { Span } from "../../src/diagnostics/source.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import type { Layer } from "../../src/eval/scope.js";
import { type Attribute, attributesOf, type Block, blocksOf, findAttribute, nameSpan } from "../../src/syntax/body.js";
import { asKeyword } from "../../src/syntax/static.js";
import { convert } from "../../src/values/convert.js";
import { preview } from "../../src/values/json.js";
import { isPrimitiveType, listType, STRING } from "../../src/values/types.js";
import { isCollection, Sequence, Unknown, type Value } from "../../src/values/value.js";
import { repeatedCollection } from "../iterators.js";
import { labelsIn } from "./generate.js";

/** Is thrown for a `dynamic` block that cannot be expanded. */
export class InvalidDynamic {
  constructor(
    readonly detail: string,
    readonly at: Span,
  ) {}
}

export function labelsFor(dynamic: Block, layer: Layer): string[] {
  const value = labelsIn(dynamic, layer);
  if (value === undefined) return [];
  const labels = convert(value, listType(STRING));
  if (labels instanceof Sequence && labels.items.every((label) => typeof label === "string"))
    return labels.items as string[];
  const at = (findAttribute(dynamic.body, "labels") as Attribute).expression;
  throw new InvalidDynamic(
    `"labels" must be a list of known strings, none of them null, but it is ${preview(value)}.`,
    at,
  );
}

const ARGUMENTS = ["for_each", "iterator", "labels"];

/** A misspelt `iterator` or `labels` would silently give other blocks. */
function checkArguments({ body }: Block): void {
  for (const attribute of attributesOf(body)) {
    const { name, expression } = attribute;
    if (!ARGUMENTS.includes(name))
      throw new InvalidDynamic(
        `A dynamic block has no argument "${name}".${didYouMean(name, ARGUMENTS)}`,
        nameSpan(attribute),
      );
    if (name === "iterator" && asKeyword(expression) === undefined)
      throw new InvalidDynamic('"iterator" must be a bare name, without quotes.', expression);
  }
}

/** The parts of a well-formed `dynamic` block. */
export function partsOf(dynamic: Block): { content: Block; forEach: Attribute; collection: Value } {
  const [content, second] = blocksOf(dynamic.body, "content");
  const forEach = findAttribute(dynamic.body, "for_each");
  const head = dynamic.header[0] as Span;
  checkArguments(dynamic);
  if (!forEach) throw new InvalidDynamic('A dynamic block needs a "for_each" argument.', head);
  if (!content || second)
    throw new InvalidDynamic('A dynamic block needs exactly one "content" block.', second?.header[0] ?? head);
  const collection = repeatedCollection(forEach);
  const mayBeCollection = collection instanceof Unknown ? !isPrimitiveType(collection.type) : isCollection(collection);
  if (!mayBeCollection) {
    throw new InvalidDynamic(
      `"for_each" must be a list, set or map, but it is ${preview(collection)}.`,
      forEach.expression,
    );
  }
  return { content, forEach, collection };
}
