import { test } from "uvu";
import * as assert from "uvu/assert";
import { decodeFile, spec, transforms } from "../../../index.js";
import { folder } from "../../bin/run.js";
import { located } from "./helpers.js";

const config = spec.object({ a: spec.attribute("number"), b: spec.blockList(spec.attribute("string", { name: "c" })) });

const { path } = folder({
  "one.hcl": "a = twice(n)",
  "two.json": '{"b": [{"c": "${n}"}]}',
  "dynamic.hcl": 'dynamic "b" {\nfor_each = names\ncontent { c = twice(b.key) }\n}',
  "broken.hcl": "a = 1\na = 2",
});
const at = (name) => `${path}/${name}`;
const functions = { twice: { params: ["number"], returns: "number", run: (n) => 2 * n } };

test("reads several files as one body, with overlays", () => {
  const { overlay } = transforms.parseOverlay("b[1].c=x");
  const options = { variables: { n: 2 }, functions, overlays: [overlay] };
  assert.equal(decodeFile([at("one.hcl"), at("two.json")], config, options), {
    value: { a: 4, b: ["2", "x"] },
    diagnostics: [],
  });
});

test("transforms see the program's variables and functions", () => {
  const options = { variables: { names: ["p", "q"] }, functions, expand: true };
  assert.equal(decodeFile(at("dynamic.hcl"), config, options).value, { b: ["0", "2"] });
});

test("a file that is missing or broken gives diagnostics and no value", () => {
  const missing = decodeFile([at("two.json"), at("gone.hcl")], config, { variables: { n: 1 } });
  assert.equal([missing.value, missing.diagnostics[0].summary], [undefined, `Cannot read ${at("gone.hcl")}`]);
  const broken = decodeFile(at("broken.hcl"), config);
  assert.is(broken.value, undefined);
  assert.equal(located(broken.diagnostics), ["2:1 Duplicate argument"]);
});

test.run();
