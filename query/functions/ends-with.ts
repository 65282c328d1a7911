// `endswith` as queries have it. It sees the known end of a text that is partly unknown.
import { define, type HclFunction } from "../../src/functions/define.js";
import { text, typed } from "../../src/functions/params.js";
import { FUNCTIONS } from "../../src/functions/table.js";
import { knownEnd } from "../../src/values/text-facts.js";
import { BOOL, STRING } from "../../src/values/types.js";
import { NOT_NULL, type Unknown } from "../../src/values/value.js";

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
