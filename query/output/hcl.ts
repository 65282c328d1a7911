import type { Paint } from "../../src/diagnostics/paint.js";
import { printBlock, printBody, printExpression } from "../../src/write/print.js";
import { valueText } from "../../src/write/value-text.js";
import { addressOf } from "../tree/address.js";
import { placeOfNode } from "../tree/facts.js";
import type { Node } from "../tree/node.js";
import { originSuffix } from "../tree/origin.js";
import { type Format, onOneLine, textFormat } from "./format.js";

function hclText(node: Node): string {
  if (node.kind === "document") return printBody(node.body);
  if (node.kind === "block") return printBlock(node.block);
  return node.attribute ? printExpression(node.attribute) : valueText(node.value);
}

/** A heredoc or a string, a comment, or a constant. */
const HIGHLIGHT =
  /(<<-?([\w-]+)\r?\n[\s\S]*?^\s*\2$|"(?:[^"\\\n]|\\.)*")|((?:#|\/\/).*)|(?<![\w.-])(\d[\d.]*|true|false|null)(?![\w-])/gm;

/** Colours the strings, comments and constants of HCL or JSON. */
export function highlight(text: string, paint: Paint): string {
  const hasColours = paint("dim", "") !== "";
  if (!hasColours || text.length > 100_000) return text;
  return text.replace(HIGHLIGHT, (token, string, _marker, comment) => {
    if (string) return paint("green", token);
    return paint(comment ? "dim" : "cyan", token);
  });
}

/** The line above a result that says where it is from. What has no place, such as a count, has none. */
export function placeComment(node: Node): string {
  const place = placeOfNode(node);
  if (!place) return "";
  return `# ${onOneLine(place.file)}:${place.line} ${addressOf(node)}${onOneLine(originSuffix(node))}\n`;
}

export const hcl: Format<string> = textFormat((node, { many, deployments, locate, paint }) => {
  const text = hclText(node);
  const isComputed = node.kind === "value" && !node.attribute;
  const showsPlace = locate || deployments !== undefined || (many && !isComputed);
  const heading = showsPlace ? placeComment(node) : "";
  return highlight(heading + text, paint) + (text === "" || text.endsWith("\n") ? "" : "\n");
});
