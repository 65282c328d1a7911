import { addressOf } from "../tree/address.js";
import { placeOfNode } from "../tree/facts.js";
import { originSuffix } from "../tree/origin.js";
import { type Format, onOneLine, textFormat } from "./format.js";
import { rawText, terminated } from "./raw.js";

/** What has no place, such as a count, is printed as itself. */
export const paths: Format<string> = textFormat((node, style) => {
  const { paint, nul } = style;
  const place = placeOfNode(node);
  if (!place) return terminated(rawText(node.value), node, style);
  const shown = (name: string): string => (nul ? name : onOneLine(name));
  const position = `${paint("magenta", shown(place.file))}:${paint("green", `${place.line}:${place.column}`)}`;
  const origin = style.deployments === undefined ? "" : shown(originSuffix(node));
  return terminated(`${position}: ${addressOf(node)}${origin}`, node, style);
});
