import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluate } from "../../../index.js";
import { show, UNKNOWNS } from "./outcome.js";

const factsOf = (source) => evaluate(source, { variables: UNKNOWNS }).value.facts;

test("a template with unknown parts keeps its pieces", () => {
  const { pieces } = factsOf('"a${1}${unk}b%{ if unk_bool }c%{ endif }${unk_string}d"');
  assert.equal(pieces.map(show), ['"a1"', "?", '"b"', "?", "?", '"d"']);
});

test("jsonencode and yamlencode keep a value with unknown parts", () => {
  for (const format of ["json", "yaml"]) {
    const { encoded } = factsOf(`${format}encode({ a = unk, b = ["*"] })`);
    assert.equal([encoded.format, show(encoded.value())], [format, '{a=?,b=["*"]}']);
  }
});

test("sensitive() hides the known parts too", () => {
  for (const inner of ["unk", 'sensitive("a")']) {
    assert.is(factsOf(`sensitive("walrus\${${inner}}")`).pieces, undefined);
    assert.is(factsOf(`sensitive("walrus-\${${inner}}")`).prefix, undefined);
    assert.is(factsOf(`sensitive(jsonencode(["walrus", ${inner}]))`).encoded, undefined);
  }
});

test.run();
