import type { Paint } from "../../src/diagnostics/paint.js";
import { printBlock, printBody, printExpression } from "../../src/write/print.js";
import { valueText } from "../../src/write/value-text.js";
import { addressOf } from "../tree/address.js";
import { placeOfNode } from "../tree/facts.js";
import type { Node } from "../tree/node.js";
import { type Format, onOneLine, textFormat } from "./format.js";

function hclText(node: Node): string {
  if (node.kind === "document") return printBody(node.body);
  if (node.kind === "block") return printBlock(node.block);
  return node.attribute ? printExpression(node.attribute) : valueText(node.value);
}

const HIGHLIGHT =
  /(<<-?([\w-]+)\r?\n[\s\S]*?^\s*\2$|"(?:[^"\\\n]|\\.)*")|((?:#|\/\/).*)|(?<![\w.-])(\d[\d.]*|true|false|null)(?![\w-])/gm;

/** Colours the strings, comments and constants of HCL or JSON. */
export function highlight(text: string, paint: Paint): string {
  if (paint("dim", "") === "" || text.length > 100_000) return text;
  return text.replace(HIGHLIGHT, (token, string, _, comment) =>
    paint(string ? "green" : comment ? "dim" : "cyan", token),
  );
}

export const hcl: Format<string> = textFormat((node, { many, locate, paint }) => {
  const text = hclText(node);
  const place = locate || (many && node.kind !== "value") ? placeOfNode(node) : undefined;
  const heading = place ? `# ${onOneLine(place.file)}:${place.line} ${addressOf(node)}\n` : "";
  return highlight(heading + text, paint) + (text === "" || text.endsWith("\n") ? "" : "\n");
});
