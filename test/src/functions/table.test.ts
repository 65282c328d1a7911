import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { functionReference } from "../../../scripts/generate-functions.js";
import { evaluate } from "../../../src/eval/api.js";
import { FAMILIES, FUNCTIONS } from "../../../src/functions/table.js";
import { UNKNOWNS } from "../eval/outcome.js";

test("docs/functions.md is current", () => {
  const page = readFileSync(new URL("../../../docs/functions.md", import.meta.url), "utf8");
  assert.fixture(page, functionReference(), "run: npx tsx scripts/generate-functions.ts");
});

test("no name is in two families", () => {
  assert.is(Object.values(FAMILIES).flatMap(Object.keys).length, FUNCTIONS.size);
});

test("no function fails on arguments that could be anything", () => {
  for (const [name, { params }] of FUNCTIONS) {
    const args = params.map((param) => (name === "convert" && param.name === "type" ? "any" : "unk"));
    assert.equal(evaluate(`${name}(${args})`, { variables: UNKNOWNS }).diagnostics, [], name);
  }
});

test("no function throws, whatever it is given", () => {
  const samples = ["null", '"a"', "-1.5", "1 / 0", "[]", "[null, unk]", "{ a = null }", "tolist(null)", "unk_tuple"];
  for (const [name, { params, rest }] of FUNCTIONS) {
    const count = params.length + (rest ? 1 : 0);
    for (const first of samples) {
      for (const other of count > 1 ? samples : [first]) {
        const source = `${name}(${Array.from({ length: count }, (_, index) => (index === 0 ? first : other))})`;
        assert.not.throws(() => evaluate(source, { variables: UNKNOWNS }), source);
      }
    }
  }
});

test.run();
