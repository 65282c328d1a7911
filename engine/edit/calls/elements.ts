// The elements of a written `concat`, `tolist` or `toset`, in the order in which a query counts them.

import type { OpenElement } from "../../../query/tree/open-list.js";
import { type Parts, ValueNode } from "../../../query/tree/value-node.js";
import type { Cause } from "../../../src/values/cause.js";
import { convert, Mismatch } from "../../../src/values/convert.js";
import { fingerprint } from "../../../src/values/fingerprint.js";
import { ANY } from "../../../src/values/types.js";
import { isKnown, Sequence, unknownIn, valueType } from "../../../src/values/value.js";
import { noteHidden } from "./rivals.js";

/** An element of an argument, or a stand-in for any number of them if the argument is not known. */
interface Piece {
  readonly node: ValueNode;
  /** Set for a stand-in. */
  readonly doubt?: Cause | undefined;
}

/** Undefined if the argument is no list, so that the call fails. */
function piecesOf(operand: ValueNode): Piece[] | undefined {
  const { isList, nodes, unknown, open } = operand.parts;
  if (isList) return nodes.map((node, index) => ({ node, doubt: open?.elements[index]?.doubt }));
  const [whole] = unknown;
  if (!whole || nodes.length > 0) return undefined;
  return [
    { node: new ValueNode("element", operand, 0, { value: whole.derive(ANY), standsFor: "part" }), doubt: whole.cause },
  ];
}

/** @param unordered Set if the elements may be counted in another order. */
function listParts(call: ValueNode, pieces: readonly Piece[], unordered: Cause | undefined): Parts {
  const firstGap = unordered ? 0 : pieces.findIndex(({ doubt }) => doubt);
  const nodes = pieces.map(({ node }, order) => {
    const { attribute, standsFor } = node;
    const key = firstGap < 0 || order < firstGap ? order : undefined;
    return new ValueNode("element", call, order, {
      key,
      attribute,
      standsFor,
      value: attribute ? undefined : node.value,
    });
  });
  const cause = unordered ?? pieces[firstGap]?.doubt;
  if (!cause) return { isList: true, nodes, unknown: [] };
  const elements = pieces.map(({ node: { value }, doubt }, index): OpenElement => {
    return { value, index, doubt, many: doubt !== undefined, borrowed: false, announce: undefined };
  });
  return { isList: true, nodes, unknown: [], open: { elements, cause, unordered } };
}

export function concatenatedParts(call: ValueNode, operands: readonly ValueNode[]): Parts | undefined {
  const lists = operands.map(piecesOf);
  if (!lists.every((pieces) => pieces !== undefined)) return undefined;
  const unordered = operands.find(({ parts }) => parts.open?.unordered)?.parts.open?.unordered;
  return listParts(call, lists.flat(), unordered);
}

/** A set that is known is sorted, and has each element once. */
export function setParts(call: ValueNode, operand: ValueNode): Parts | undefined {
  const pieces = piecesOf(operand);
  if (!pieces) return undefined;
  const set = call.value;
  if (!isKnown(set)) return listParts(call, pieces, unknownIn(set)?.cause);
  if (!(set instanceof Sequence) || set.items[0] === undefined) return undefined;
  const elementType = valueType(set.items[0]);
  const byValue = new Map<string, Piece>();
  for (const piece of pieces) {
    const member = convert(piece.node.value, elementType);
    if (member instanceof Mismatch) return undefined;
    const first = byValue.get(fingerprint(member));
    if (first) noteHidden(first.node, piece.node);
    else byValue.set(fingerprint(member), piece);
  }
  const sorted = set.items.map((item) => byValue.get(fingerprint(item)));
  return sorted.every((piece) => piece !== undefined) ? listParts(call, sorted, undefined) : undefined;
}
