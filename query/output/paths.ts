import { addressOf } from "../tree/address.js";
import { placeOfNode } from "../tree/facts.js";
import { type Format, onOneLine, textFormat } from "./format.js";
import { rawText, terminated } from "./raw.js";

/** What has no place, such as a count, is printed as itself. */
export const paths: Format<string> = textFormat((node, style) => {
  const { paint, nul } = style;
  const place = placeOfNode(node);
  const text = place
    ? `${paint("magenta", nul ? place.file : onOneLine(place.file))}:${paint("green", `${place.line}:${place.column}`)}: ${addressOf(node)}`
    : rawText(node.value);
  return terminated(text, node, style);
});
