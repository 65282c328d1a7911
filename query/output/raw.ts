import { stringify } from "../../src/values/json.js";
import { unknownIn, type Value } from "../../src/values/value.js";
import { type Format, textFormat } from "./format.js";
import { shownValue } from "./located.js";

/** A string bare, and any other value as compact JSON. */
export const rawText = (value: Value): string => (typeof value === "string" ? value : stringify(value));

export const raw: Format<string> = textFormat((node, style, withhold) => {
  const value = shownValue(node, style);
  const unknown = unknownIn(value);
  if (!unknown) return rawText(value) + (style.nul ? "\0" : "\n");
  withhold(unknown);
  return undefined;
});
