// Cases that the long form has found, shrunk. Each broke a law of its target.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { query } from "../../index.js";
import { TARGETS } from "./targets.js";

const FINDS = [
  ["an error at the end of YAML lies inside it", "yaml", { text: "" }],
  ["a carriage return ends a line of YAML", "yaml", { text: "\r{" }],
  ["repeated JSON keys have addresses of their own", "address", { file: "a.json", text: '{"k":{"a":7,"a":6}}' }],
  ["a stripped heredoc of one interpolation stays a string", "native", { text: "c=<<E\n${5~}\nE\n" }],
  ["a name with an emoji is no call", "query", { text: "", source: "o😀(", output: "hcl" }],
  [
    "a key in a set of unknown order is undecided",
    "address",
    { file: "a.tf", text: "s = toset([x, tomap({ a = 7 })])" },
  ],
  ["a name with a combining accent has an address", "address", { file: "a.tf", text: "a\u0301 b\u0301 {}" }],
  ["a number too long to print is an error", "evaluate", { text: "5e254740993" }],
  ["a variable in a script's index is named", "query", { text: "a = 1", source: "$[(@[(@)])]", output: "hcl" }],
  ["an empty JSONPath script is named", "query", { text: "a = 1", source: "jsonpath('$[()]')", output: "hcl" }],
  [
    "a malformed dynamic block inside a generated one is printed",
    "effective",
    {
      text: 'resource "a" "b" {\ncount = 0\ndynamic "a" {\nfor_each = [1]\ncontent {\ndynamic "c" {\nfor_each = []\niterator = a\n}\n}\n}\n}\n',
    },
  ],
  [
    "a dynamic block with a null label inside a generated one is printed",
    "effective",
    {
      text: 'resource "a" "b" {\ncount = 0\ndynamic "a" {\nfor_each = [1]\ncontent {\ndynamic "c" {\nfor_each = [null]\niterator = a\nlabels = [a.value]\ncontent {}\n}\n}\n}\n}\n',
    },
  ],
  [
    "an error in an undecided result need not fail the command",
    "query",
    { text: 'resource "a" "b" {\nfor_each = a\n}\n', source: '*[""] | count()', output: "json" },
  ],
  [
    "looking for a hint raises no error",
    "query",
    {
      text: 'resource "a" "b" {\ncount = 4000000\ndynamic "c" {\nfor_each = []\n}\n}\n',
      source: "resource:g",
      output: "hcl",
    },
  ],
  [
    "a listing of paths meets no cycle of values",
    "query",
    { text: "locals {\na = local\n}\n", source: "*", output: "paths" },
  ],
  [
    "a dynamic block with a bad label and a partly known collection is printed",
    "effective",
    {
      text: 'resource "a" "b" {\ncount = 0\ndynamic "a" {\nfor_each = [1]\ncontent {\ndynamic "c" {\nfor_each = [x]\niterator = a\nlabels = [{}]\ncontent {}\n}\n}\n}\n}\n',
    },
  ],
];

for (const [title, target, given] of FINDS) test(title, () => TARGETS[target].check(given));

test("a count that refers to its own block is an error at its place", () => {
  const text = 'resource "a" "b" {\n  count = length(a.b)\n}\n';
  const { diagnostics } = query(text, "resource", { file: "main.tf", effective: true });
  assert.equal(
    diagnostics.map(({ code, range }) => [code, range?.start.line]),
    [["cycle", 2]],
  );
});

test.run();
