// Tables of expressions and their outcomes, for the tests of values, the evaluator and the functions.
import * as assert from "uvu/assert";
import { evaluate, typeOf, unknown } from "../../../index.js";
import { stringify } from "../../../src/values/json.js";
import { Mapping, Sequence, Unknown } from "../../../src/values/value.js";

export const UNKNOWNS = {
  unk: unknown(),
  unk_string: unknown("string"),
  unk_number: unknown("number"),
  unk_bool: unknown("bool"),
  unk_list: unknown("list(string)"),
  unk_map: unknown("map(string)"),
  unk_object: unknown("object({a=string,b=number})"),
  unk_tuple: unknown("tuple([string,number])"),
};

/** Like JSON, with sorted bare keys and `?` for what is unknown. */
export function show(value) {
  if (value instanceof Unknown) return "?";
  if (value instanceof Sequence) return `[${value.items.map(show)}]`;
  if (value instanceof Mapping) return `{${value.sortedEntries.map(([key, item]) => `${key}=${show(item)}`)}}`;
  return stringify(value);
}

/** Each row is an expression with its value, or `error`, and perhaps its type. */
export function check(rows, options = {}) {
  for (const [source, expected, type] of rows) {
    const { value, diagnostics } = evaluate(source, { ...options, variables: { ...UNKNOWNS, ...options.variables } });
    assert.is(diagnostics.length > 0 ? "error" : show(value), expected, `${source} ${diagnostics[0]?.detail ?? ""}`);
    if (type) assert.is(typeOf(value), type, source);
  }
}
