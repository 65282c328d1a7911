import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluate } from "../../../src/eval/api.js";
import { check } from "./outcome.js";

/** Applies `step`, an expression in `v`, forty times. */
const repeated = (start, step) => `[for v in [${start}] : ${`[for v in [${step}] : `.repeat(40)}v${"][0]".repeat(41)}`;

const RUNAWAYS = [
  ["shared tuples", repeated("1", "[v, v]"), /1,000,000/],
  ["the type of a null", repeated("1", "true ? null : [v, v]"), /1,000,000/],
  ["the type of an empty list", repeated("1", "slice(tolist([[v, v]]), 0, 0)"), /1,000,000/],
  ["a template", repeated('"a"', '"${v}${v}"'), /64 MiB/],
  ["a product", "setproduct(range(1000), range(1000), range(1000))", /1,000,000/],
  ["the digits of a number", '"x${1e99999999}"', /64 MiB/],
  ["splats", `[1]${"[*]".repeat(300)}`, /256/],
];

for (const [name, source, limit] of RUNAWAYS) {
  test(`a limit stops ${name}, even inside try`, () => {
    const { diagnostics } = evaluate(`try(${source}, 0)`);
    assert.is(diagnostics[0]?.summary, "Limit exceeded");
    assert.match(diagnostics[0].detail, limit);
  });
}

test("long flat chains are not nesting", () =>
  check([
    [Array(10_000).fill("1").join(" + "), "10000"],
    [`${"false ? 1 : ".repeat(10_000)}2`, "2"],
  ]));

test("a list may spread into more arguments than the stack holds", () =>
  check([["length(merge(maps...))", "7"]], {
    variables: { maps: Array.from({ length: 200_000 }, (_, index) => ({ [`k${index % 7}`]: index })) },
  }));

test.run();
