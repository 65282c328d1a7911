import { addressOf } from "../tree/address.js";
import { placeOfNode } from "../tree/facts.js";
import { type Format, textFormat } from "./format.js";
import { rawText } from "./raw.js";

/** What has no place, such as a count, is printed as itself. */
export const paths: Format<string> = textFormat((node, { paint, nul }) => {
  const place = placeOfNode(node);
  const text = place
    ? `${paint("magenta", place.file)}:${paint("green", `${place.line}:${place.column}`)}: ${addressOf(node)}`
    : rawText(node.value);
  return text + (nul ? "\0" : "\n");
});
