import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { format } from "../../../src/write/format.js";
import { check, files, meaning, parsed } from "./samples.js";

test("the layout is the reference's for every vector", () => {
  const lines = readFileSync(new URL("../../fixtures/vectors/syntax.jsonl", import.meta.url), "utf8")
    .trim()
    .split("\n");
  const vectors = lines.map((line) => JSON.parse(line)).filter(({ valid }) => valid);
  assert.ok(vectors.length > 90);
  for (const { hcl, formatted } of vectors) assert.is(format(hcl).text.replace(/^\ufeff/, ""), formatted);
});

test("fmt twice is fmt once", () => {
  check(files, (file) => assert.is(format(format(file).text).text, format(file).text));
});

test("only spaces change, and never the meaning", () => {
  check(files, (file) => {
    const { text } = format(file);
    assert.is(text.replace(/[ \t]/g, ""), file.replace(/[ \t]/g, ""));
    assert.is(meaning(parsed(text)), meaning(parsed(file)));
  });
});

test("a byte order mark stays, and takes no column", () => {
  assert.is(format("\ufeffa=1\nbb=2\n").text, "\ufeffa  = 1\nbb = 2\n");
});

test("text that does not parse comes back unchanged, with its diagnostics", () => {
  const { text, diagnostics } = format("a=1\nb = = 2\n", { file: "x.json" });
  assert.is(text, "a=1\nb = = 2\n");
  assert.equal(
    diagnostics.map(({ range }) => [range.file, range.start.line]),
    [["x.json", 2]],
  );
});

test("a very long run is aligned", () => {
  const file = Array.from({ length: 150_000 }, (_, index) => `a${index}=1\n`).join("");
  assert.ok(format(file).text.startsWith("a0      = 1\n"));
});

test.run();
