import { stringify, stringifyIndented } from "../../src/values/json.js";
import { type Format, textFormat } from "./format.js";
import { highlight } from "./hcl.js";
import { shownValue } from "./located.js";

export const json: Format<string> = {
  piece: (node, style) => highlight(stringifyIndented(shownValue(node, style), 1), style.paint),
  printer(write) {
    let count = 0;
    return {
      add: (piece) => write(`${count++ === 0 ? "[" : ","}\n  ${piece}`),
      end: () => write(count === 0 ? "[]\n" : "\n]\n"),
    };
  },
};

export const jsonl: Format<string> = textFormat(
  (node, style) => highlight(stringify(shownValue(node, style)), style.paint) + (style.nul ? "\0" : "\n"),
);
