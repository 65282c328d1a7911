import { normalize } from "../../base/unicode.js";
import { isIdentifier } from "../../syntax/identifier.js";
import type { Input } from "./code.js";
import { AttributeElement, BlankElement, BlockBuilder, BodyBuilder, CommentElement, type Content } from "./elements.js";

/** A file. Its `render()` gives the text. */
export const file = (...content: Content[]): BodyBuilder => new BodyBuilder().add(content);

/** A block. Its header is a type, or a list of the type and the labels. */
export function block(
  header: string | readonly [type: string, ...labels: string[]],
  ...content: Content[]
): BlockBuilder {
  const [type, ...labels] = typeof header === "string" ? [header] : header;
  return new BlockBuilder(type, labels).add(content);
}

/** `name = value`, which is left out if the value is undefined. */
export const attribute = (name: string, value: Input): AttributeElement => new AttributeElement(name, value);

/** A `#` comment for each line of a text. */
export const comment = (text: string): CommentElement => new CommentElement(text);

/** An empty line. Blocks are set apart without one. */
export const blankLine = (): BlankElement => new BlankElement();

/** A valid identifier for any text: what cannot stand in one becomes `_`, and a digit at the start gets one before it. */
export function identifier(text: string): string {
  const name = normalize(text).replace(/[^\p{ID_Continue}-]/gu, "_");
  return isIdentifier(name) ? name : `_${name}`;
}
