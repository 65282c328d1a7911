import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Source } from "../../../src/diagnostics/source.js";
import { didYouMean, nearest } from "../../../src/diagnostics/suggest.js";

test("lines and columns count from 1, and columns in characters as a reader sees them", () => {
  for (const [before, line, column] of [
    ["", 1, 1],
    ["\ufeffab", 1, 3],
    ["a\r\n\n\tb", 3, 3],
    ["a\n😀e\u0301👩‍👩‍👧名", 2, 5],
  ]) {
    const offset = before.length;
    assert.equal(new Source("f", `${before}x\ny`).positionAt(offset), { line, column, offset });
  }
});

test("a position does not depend on those asked for before it", () => {
  const characters = fc.array(fc.constantFrom("a", "\n", "\r\n", "😀", "e\u0301", "名e\u0301".repeat(100)), {
    minLength: 1,
  });
  const law = fc.property(characters, fc.array(fc.nat()), (parts, picks) => {
    const text = parts.join("");
    const used = new Source("f", text);
    for (const pick of picks) {
      const count = pick % (parts.length + 1);
      const offset = parts.slice(0, count).join("").length;
      const lines = parts.slice(0, count).join("").split("\n");
      const column = Array.from(new Intl.Segmenter().segment(lines.at(-1))).length + 1;
      assert.equal(used.positionAt(offset), { line: lines.length, column, offset });
    }
  });
  fc.assert(law, { seed: 1, numRuns: 50 });
});

test("a suggestion is the nearest name, if one is near", () => {
  const names = ["region", "regions", "ami", "id"];
  assert.equal(
    ["regoin", "Region", "regionss", "aim", "x", "zone"].map((name) => nearest(name, names)),
    ["region", "region", "regions", "ami", undefined, undefined],
  );
  assert.is(didYouMean("amis", names, "var."), ' Did you mean "var.ami"?');
  assert.is(didYouMean("ami", names), "");
});

test.run();
