// The functions that a spec file may call. They are hcldec's, and three of them differ from Terraform's.

import { once } from "../base/lazy.js";
import { graphemeCount, graphemes } from "../base/unicode.js";
import { Scope } from "../eval/scope.js";
import { CallError, define, type HclFunction } from "../functions/define.js";
import { anything, numeric, text } from "../functions/params.js";
import { FUNCTIONS } from "../functions/table.js";
import { convert, Mismatch } from "../values/convert.js";
import { fromDecimal, toDecimal } from "../values/number.js";
import { ANY, NUMBER, STRING } from "../values/types.js";
import { unify } from "../values/unify.js";
import { Mapping, Null, Sequence, valueType } from "../values/value.js";

const SHARED = ["abs", "concat", "hasindex", "jsondecode", "jsonencode", "lower", "max", "min", "substr", "upper"];

const ownFunctions = (): Record<string, HclFunction> => ({
  coalesce: define({
    summary: "Gives the first argument that is not null, even if that is an empty string.",
    params: [],
    rest: anything("values", { nullable: true }),
    returns: ANY,
    run(...values) {
      const type = unify(values.map(valueType));
      const first = values.find((value) => !(value instanceof Null));
      if (first === undefined) throw new CallError("every argument is null");
      const result = type && convert(first, type);
      if (result === undefined || result instanceof Mismatch) throw new CallError("the arguments must have one type");
      return result;
    },
  }),
  int: define({
    summary: "Drops the fraction of a number.",
    params: [numeric("number")],
    returns: NUMBER,
    // Adding 0 turns -0 into 0.
    run: (number) => (typeof number === "number" ? Math.trunc(number) + 0 : fromDecimal(toDecimal(number).trunc())),
  }),
  length: define({
    summary: "Counts the elements of a list, set, tuple or map.",
    params: [anything("collection")],
    returns: NUMBER,
    run(collection) {
      if (collection instanceof Sequence) return collection.items.length;
      if (collection instanceof Mapping && collection.kind === "map") return collection.entries.size;
      throw new CallError("a list, set, tuple or map is required", 0);
    },
  }),
  reverse: define({
    summary: "Reverses the characters of a string.",
    params: [text("string")],
    returns: STRING,
    run: (string) => graphemes(string).reverse().join(""),
  }),
  strlen: define({
    summary: "Counts the characters of a string.",
    params: [text("string")],
    returns: NUMBER,
    run: graphemeCount,
  }),
});

/** The scope of the expressions in a spec file. */
export const specScope: () => Scope = once(() => {
  const shared = [...FUNCTIONS].filter(([name]) => SHARED.includes(name));
  return new Scope({ functions: new Map([...shared, ...Object.entries(ownFunctions())]) });
});
