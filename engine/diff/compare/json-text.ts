// The data in a string that holds JSON, so that a difference between two of them can be shown by its path.

import { CallError } from "../../../src/functions/define.js";
import { decodeJson } from "../../../src/functions/json.js";
import { mapEntries } from "../../../src/values/types.js";
import { Mapping, Sequence, type Value } from "../../../src/values/value.js";
import { constant, hasSecret, listTerm, objectTerm, operation, type Term, textIn } from "../terms/term.js";

function decoded(text: string): Value | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  try {
    // Terraform's function overlooks text after the end, which would hide a difference there.
    JSON.parse(text);
    return decodeJson(text);
  } catch (thrown) {
    if (thrown instanceof SyntaxError || thrown instanceof CallError) return undefined;
    throw thrown;
  }
}

/** Characters of the private use area, around the index of an unknown piece. */
const MARKER = /\ue000(\d+)\ue001/;

function withPieces(value: Value, pieces: readonly Term[]): Term {
  if (value instanceof Mapping) return objectTerm(mapEntries(value.entries, (item) => withPieces(item, pieces)));
  if (value instanceof Sequence) return listTerm(value.items.map((item) => withPieces(item, pieces)));
  if (typeof value !== "string" || !MARKER.test(value)) return constant(value);
  const parts = value
    .split(MARKER)
    .map((part, index) => (index % 2 === 0 ? constant(part) : (pieces[Number(part)] ?? constant(part))))
    .filter((part) => textIn(part) !== "");
  return parts.length === 1 ? (parts[0] as Term) : operation("template", "", parts);
}

/** A template whose unknown pieces all lie inside the string values of JSON. */
function templateData(pieces: readonly Term[]): Term | undefined {
  if (pieces.some((piece) => hasSecret(piece) || textIn(piece)?.includes("\ue000"))) return undefined;
  const text = pieces.map((piece, index) => textIn(piece) ?? `\ue000${index}\ue001`).join("");
  const hasUnknownKey = /\ue001[^"\ue000]*"\s*:/.test(text);
  const value = hasUnknownKey ? undefined : decoded(text);
  return value === undefined ? undefined : withPieces(value, pieces);
}

/** Undefined unless the term is the JSON of an object or an array. */
export function jsonDataOf(term: Term): Term | undefined {
  const text = textIn(term);
  if (text !== undefined) {
    const value = decoded(text);
    return value === undefined ? undefined : constant(value);
  }
  if (term.kind !== "operation") return undefined;
  if (term.operator === "template") return templateData(term.operands);
  const [data] = term.operator === "call" && term.name === "jsonencode" ? term.operands : [];
  return data?.kind === "operation" ? undefined : data;
}
