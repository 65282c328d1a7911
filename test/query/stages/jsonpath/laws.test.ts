import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readJsonPath } from "../../../../query/stages/jsonpath/grammar.js";
import { jsonPathMatches } from "../../../../query/stages/jsonpath/matches.js";
import { Source, spanOf } from "../../../../src/diagnostics/source.js";
import { fromData } from "../../../../src/values/data.js";
import { stringify } from "../../../../src/values/json.js";
import { ANY } from "../../../../src/values/types.js";
import { isKnown, Unknown } from "../../../../src/values/value.js";
import { document, paths } from "./reference.js";

const settings = { seed: Number(process.env.SEED ?? 9535), numRuns: Number(process.env.RUNS ?? 1500) };

const matchesOf = (text, data) => jsonPathMatches(readJsonPath(text, spanOf(new Source("", text), 0)), fromData(data));

test("JSONPath gives what RFC 9535 says", () => {
  const property = fc.property(paths({ descends: true }), document, ({ text, select }, data) => {
    const found = matchesOf(text, data).map(({ value, doubt }) => doubt ?? stringify(value));
    const expected = select(data, data).map((value) => JSON.stringify(value));
    assert.equal(found, expected);
  });
  fc.assert(property, settings);
});

/** The data with the part at a position, counted from the top down, replaced by an unknown value. */
function withUnknownPart(data, position) {
  let count = 0;
  function copy(value) {
    if (count++ === position) return new Unknown(ANY, { subject: "var.u", reason: "has no value" });
    if (Array.isArray(value)) return value.map(copy);
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]));
  }
  return copy(data);
}

test("what JSONPath says for certain while a part is unknown, it says for any value of that part", () => {
  const property = fc.property(paths({ descends: false }), document, fc.nat(6), ({ text, select }, data, position) => {
    const found = matchesOf(text, withUnknownPart(data, position));
    const certain = found.filter(({ doubt }) => !doubt).map(({ value }) => value);
    const real = select(data, data).map((value) => JSON.stringify(value));
    if (certain.length === found.length) assert.is(certain.length, real.length);
    assert.ok(certain.length <= real.length);
    for (const value of certain.filter(isKnown)) assert.ok(real.includes(stringify(value)));
  });
  fc.assert(property, settings);
});

test.run();
