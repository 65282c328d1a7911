import { error } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import { stringify } from "../../src/values/json.js";
import { unknownIn, type Value } from "../../src/values/value.js";
import type { Node } from "../tree/node.js";
import { type Format, type Style, textFormat } from "./format.js";
import { shownValue } from "./located.js";

/** A string bare, and any other value as compact JSON. */
export const rawText = (value: Value): string => (typeof value === "string" ? value : stringify(value));

/** A result with its line break or NUL. One that holds a NUL would pass for two, and is refused. */
export function terminated(text: string, node: Node, { nul }: Style): string | undefined {
  if (!nul || !text.includes("\0")) return text + (nul ? "\0" : "\n");
  report(
    error("unprintable-value", "It holds a NUL character, which -0 puts between results. Use -o jsonl.", node.span),
  );
  return undefined;
}

export const raw: Format<string> = textFormat((node, style, withhold) => {
  const value = shownValue(node, style);
  const unknown = unknownIn(value);
  if (!unknown) return terminated(rawText(value), node, style);
  withhold(unknown);
  return undefined;
});
