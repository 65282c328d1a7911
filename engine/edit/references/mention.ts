// A place that spells the name of a declaration.

import type { Span } from "../../../src/diagnostics/source.js";
import { type Block, type Body, findAttribute, nameSpan } from "../../../src/syntax/body.js";

export interface Mention {
  /**
   * - `use`: a reference, which breaks without the declaration.
   * - `move-target`: the same in the `to` of a `moved` block.
   * - `value`: an attribute or a key that gives a variable its value, or mocks an output.
   * - `twin`: the declaration itself, or its override.
   */
  readonly role: "use" | "move-target" | "value" | "twin";
  /** The file that holds it. */
  readonly file: Body;
  /** In a reference, just the name. Otherwise the key or its value, or the block's last label. */
  readonly at: Span;
  /** Set if it is a label. */
  readonly block?: Block | undefined;
  /** Set if it cannot be edited, and says why. */
  readonly obstacle?: string | undefined;
  /** Set if the name may well not be there at all. */
  readonly isGuess?: boolean | undefined;
  /** The real directories of other modules that take the same name from this place. */
  readonly sharedWith?: readonly string[] | undefined;
}

/** Among `sharedWith`, a module that is not on the disk. */
export const REMOTE_MODULE = "";

export const OUTSIDE_THE_INPUT = "This file is not among the input.";

/** The attribute of a name in a body of some file, if there is one. */
export function valueIn(file: Body, holder: Body, name: string): Mention[] {
  const attribute = findAttribute(holder, name);
  return attribute ? [{ role: "value", file, at: nameSpan(attribute) }] : [];
}

export const labelOf = (file: Body, block: Block): Mention => ({
  role: "twin",
  file,
  at: block.header.at(-1) as Span,
  block,
});
