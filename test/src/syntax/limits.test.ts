// Inputs past a limit, and large ones of an odd shape. A quadratic step would keep one of these from ending.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { edit, evaluate, parse, stringify } from "../../../index.js";
import { folder } from "../../bin/run.js";

const nest = (open, inner, close, levels) => open.repeat(levels) + inner + close.repeat(levels);

const NESTINGS = {
  native: [
    (levels) => nest("b {\n", "", "}\n", levels),
    ...[
      ["[", "]"],
      ["(", ")"],
      ["{a=", "}"],
      ["f(", ")"],
      ["a[", "]"],
      ['"${', '}"'],
      ["!", ""],
      ["a ? ", " : 0"],
      ["[for a in ", " : a]"],
    ].map(
      ([open, close]) =>
        (levels) =>
          `a = ${nest(open, "1", close, levels)}`,
    ),
    (levels) => `a = "${nest("%{if a}", "", "%{endif}", levels)}"`,
  ],
  json: [(levels) => nest('{"a":', "1", "}", levels)],
  hcl1: [(levels) => nest("b {", "", "}", levels), (levels) => `a = ${nest("[", "", "]", levels)}`],
};

test("256 levels of any nesting are read, and one more is one error that names the limit", () => {
  for (const [syntax, makers] of Object.entries(NESTINGS)) {
    for (const make of makers) {
      assert.equal(parse(make(256), { syntax }).diagnostics, [], make(2));
      for (const levels of [257, 20_000]) {
        const details = parse(make(levels), { syntax }).diagnostics.map(({ detail }) => detail.includes("256"));
        assert.equal(details, [true], make(2));
      }
    }
  }
});

test("a text past 64 MiB is not parsed", () =>
  assert.match(parse(" ".repeat(64 * 1024 * 1024 + 1)).diagnostics[0].detail, "64 MiB"));

test("a long flat chain works in every command", async () => {
  const chain = `${"var.u + ".repeat(10_000)}1`;
  const { hclq } = folder({ "main.tf": `locals {\n  a = ${chain}\n  b = 1\n}\n` });
  for (const words of [["locals/a"], ["-e", "."], ["fmt"], ["convert", "--to", "json"], ["set", "locals/b", "2"]]) {
    const { status, stdout } = await hclq(...words, "main.tf");
    assert.ok(status === 0 && stdout.includes(chain), words.join(" "));
  }
});

test("errors in a large file are few", () => {
  assert.is(parse(`a = @ ${'"\\'.repeat(100_000)}`).diagnostics.length, 1);
  assert.is(parse(JSON.stringify({ resource: Array(50_000).fill(1) }), { file: "a.tf.json" }).diagnostics.length, 20);
});

test("a heredoc of many blank lines converts", async () => {
  const { hclq } = folder({ "a.hcl": `a = f(<<E\n${"\n".repeat(100_000)}E\n)\n` });
  assert.match((await hclq("convert", "--to", "json", "a.hcl")).stdout, /\\nE\\n\)\}"/);
});

test("a number with a vast exponent has all its digits, and they count as text", () => {
  assert.is(stringify(evaluate("[-1.5e200, 25e-201]").value), `[-15${"0".repeat(199)},0.${"0".repeat(199)}25]`);
  assert.match(evaluate("[1e60000000, 1e60000000]").diagnostics[0].detail, "64 MiB");
  assert.match(edit("a = 5e254740993", { set: "a", compute: "@value" }).diagnostics[0].detail, "64 MiB");
  assert.match(evaluate("1e9999999999").diagnostics[0].detail, "range");
});

test("max takes more arguments than the stack holds", () =>
  assert.is(evaluate("max(all...)", { variables: { all: Array(200_000).fill(7) } }).value, 7));

test("an address to create, and the type that a spec implies, have limits too", async () => {
  const spec = nest("transform {\nresult = [nested, nested]\n", "literal { value = 1 }\n", "}\n", 60);
  const { hclq } = folder({ "a.tfvars": "", "a.spec": spec });
  assert.match((await hclq("set", "--create", `a${".b".repeat(10_000)}`, "1", "a.tfvars")).stderr, "256");
  assert.match((await hclq("decode", "--spec", "a.spec", "a.tfvars")).stderr, "1,000,000");
});

test.run();
