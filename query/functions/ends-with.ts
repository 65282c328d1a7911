// `endswith` as queries have it. It sees the known end of a text that is partly unknown.
import { define, type HclFunction } from "../../src/functions/define.js";
import { text, typed } from "../../src/functions/params.js";
import { FUNCTIONS } from "../../src/functions/table.js";
import { BOOL, STRING } from "../../src/values/types.js";
import { NOT_NULL, type Unknown } from "../../src/values/value.js";

/** The text that an unknown string certainly ends with. Beyond ASCII, a character may combine with the one before it. */
function knownEnd(string: Unknown): string {
  let end = "";
  for (const piece of string.facts.pieces ?? []) {
    if (typeof piece === "string") end += piece;
    else end = knownEnd(piece);
  }
  return end.split(/[^ -~]/).at(-1) as string;
}

export const ENDSWITH = define({
  summary: (FUNCTIONS.get("endswith") as HclFunction).summary,
  params: [typed<string | Unknown>("string", STRING, { unknown: "whole" }), text("suffix")],
  returns: BOOL,
  run(string, suffix) {
    if (typeof string === "string") return string.endsWith(suffix);
    const end = knownEnd(string);
    if (end.length >= suffix.length) return end.endsWith(suffix);
    return suffix.endsWith(end) ? string.derive(BOOL, NOT_NULL) : false;
  },
});
