// The blocks of a large file are parsed twice, which must not show.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { edit, parse, query } from "../../../index.js";
import { DeferredBody } from "../../../src/syntax/deferred-body.js";

const BLOCKS = `a "x" { # first
  b = [for k, v in c : "\${k}" if v] /* second */
  d {
    e = <<-END
      text
    END
  }
}
f { g = 1 }
h {}
i = 2
`;

/** It comes last, so all that is before it keeps its offsets. */
const PADDING = `# ${"x".repeat(1_000_000)}\n`;

const withoutSources = (items) => JSON.stringify(items, (key, value) => (key === "source" ? undefined : value));

test("a large file has the same tree and comments as a small one", () => {
  for (const text of [BLOCKS, BLOCKS.replaceAll("\n", "\r\n"), `\ufeff${BLOCKS}`]) {
    const small = parse(text).body;
    const large = parse(text + PADDING).body;
    assert.instance(large.items[0].body, DeferredBody);
    assert.not.instance(small.items[0].body, DeferredBody);
    assert.is(withoutSources(large.items), withoutSources(small.items));
    assert.equal(large.source.comments.slice(0, -2), small.source.comments);
  }
});

test("the items of a block are the same objects at each read, and in a copy of its body", () => {
  const { body } = parse(BLOCKS + PADDING).body.items[0];
  assert.is({ ...body }.items, body.items);
});

test("faults are found in blocks that nothing reads", () => {
  const codes = (text) => parse(text + PADDING).diagnostics.map(({ code }) => code);
  assert.equal(codes("a {\n  b = 1\n  b = 2\n}\n"), ["duplicate-argument"]);
  assert.equal(codes(`${BLOCKS}a {\n  b = ]\n}\n`), ["missing-expression"]);
});

test("a large file is queried and edited as a small one", () => {
  assert.is(query(BLOCKS + PADDING, "a/d/e").results[0].data, "text\n");
  const edited = (text) => edit(text, { set: "f/g", value: 3 }).text;
  assert.is(edited(BLOCKS + PADDING), BLOCKS.replace("g = 1", "g = 3") + PADDING);
});

test.run();
