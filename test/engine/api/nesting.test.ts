// A library call inside a program's own stage or function is a call of its own.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { decode, evaluate, parse, printBody, query, spec, transforms } from "../../../index.js";

/** Runs an action inside a stage, which a query then reads. */
function inStage(action) {
  const results = [];
  const stage = transforms.mapItems((items) => {
    results.push(action());
    return items;
  });
  const outer = query(stage(parse("a = 1").body), "a");
  return { results, outer };
}

const CHAIN = `locals {\n${Array.from({ length: 500 }, (_, index) => `l${index} = local.l${index + 1}\n`).join("")}l500 = 7\n}\n`;

test("its diagnostics stay its own", () => {
  const { results, outer } = inStage(() => query("b = 1 + true", "b").diagnostics.map(({ code }) => code));
  assert.equal(results, [["invalid-operand"]]);
  assert.equal(outer.diagnostics, []);
});

test("a faulty body does not decode", () => {
  const { results } = inStage(() => decode(parse("other = 1").body, spec.object({})).value);
  assert.equal(results, [undefined]);
});

test("a long chain of locals does not start the stage again", () => {
  assert.equal(inStage(() => query(CHAIN, "locals/l0", { resolve: true }).results[0].data).results, [7]);
  const printed = inStage(() => printBody(transforms.resolve()(parse(CHAIN).body))).results;
  assert.is(printed.length, 1);
  assert.match(printed[0], /l0 = 7/);
});

test("nor a program's function", () => {
  let calls = 0;
  const deep = () => {
    calls++;
    return query(CHAIN, "locals/l0", { resolve: true }).results[0].data;
  };
  const attributes = parse("a = deep()").body;
  assert.equal(evaluate("a", { attributes, functions: { deep } }), { value: 7, diagnostics: [] });
  assert.is(calls, 1);
});

test.run();
