import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluate, parse, stringify } from "../../../index.js";

const read = (text) => parse(text, { syntax: "hcl1" });

const outline = ({ items }) =>
  items.map((item) =>
    item.kind === "block"
      ? [item.type, ...item.labels, outline(item.body)]
      : [item.name, JSON.parse(stringify(evaluate(item.expression).value))],
  );

function items(text) {
  const { body, diagnostics } = read(text);
  assert.equal(diagnostics, []);
  return outline(body);
}

const VALUES = [
  ["0x1F", 31],
  ["-0X10", -16],
  ["0640", 416],
  ["0", 0],
  ["1.5e+2", 150],
  [".5", 0.5],
  ["false", false],
  ['"${lookup(a, "b{}")} $${c} %{d}"', '${lookup(a, "b{}")} $${c} %{d}'],
  ['"${f(\n\\"x\\")}"', '${f(\n\\"x\\")}'],
  ['"\\a\\t\\"\\\\\\u00e9\\U0001F600\\101\\xc3\\xa9"', '\x07\t"\\é😀Aé'],
  ["<<EOF\n  ${a}\n EOFX\nEOF", "  ${a}\n EOFX\n"],
  ["<<-EOF\n    a\n  b\n  EOF\n", "  a\nb\n"],
  ["<<-EOF\n    a\nb\n  EOF\n", "    a\nb\n"],
  ["<<EOF\r\na\r\nEOF\r\n", "a\r\n"],
  ["<<EOF\nEOF", ""],
  ['[\n1, # one\n["a"], {},\n<<X\nx\nX\n,]', [1, ["a"], {}, "x\n"]],
  ['{ "k" = 1 b "x" { c = 1 }, b "y" {} d {} d { e = 1 } }', { k: 1, b: { x: { c: 1 }, y: {} }, d: [{}, { e: 1 }] }],
];
for (const [text, value] of VALUES) {
  test(`reads the value ${JSON.stringify(text)}`, () => assert.equal(items(`a = ${text}`), [["a", value]]));
}

test("keys may be quoted or dotted, and line breaks mean nothing", () => {
  assert.equal(items('"path" "secret/*" x\n{ "a b" = 1, c.d =\n2 /* c */ e {} }, z = 3'), [
    [
      "path",
      "secret/*",
      "x",
      [
        ["a b", 1],
        ["c.d", 2],
        ["e", []],
      ],
    ],
    ["z", 3],
  ]);
});

test("a repeated attribute is kept each time", () => {
  assert.equal(items("a = 1\na = 2"), [
    ["a", 1],
    ["a", 2],
  ]);
});

const FAULTS = [
  ["a = var.x", "Invalid value", 5],
  ["a = null", "Invalid value", 5],
  ["a = 089", "Invalid number", 5],
  ["a = 1.2.3", "Invalid number", 5],
  ['a = "x', "Unclosed string", 5],
  ['a = "${x"', "Unclosed interpolation", 6],
  ['a = "\\q"', "Invalid escape sequence", 6],
  ["a = <<X\nb", "Unclosed heredoc", 5],
  ["a = [1 2]", "Missing comma", 8],
  ['a "b" = 1', "Argument or block required", 7],
  ["a {", "Unclosed block", 3],
  ["}", "Argument or block required", 1],
  [`a = ${"[".repeat(300)}`, "Limit exceeded", 261],
  [`a ${"b ".repeat(300)}{}`, "Limit exceeded", 515],
];
for (const [text, summary, column] of FAULTS) {
  test(`refuses ${JSON.stringify(text.slice(0, 20))}`, () => {
    assert.equal(
      read(text).diagnostics.map((found) => [found.summary, found.range.start.column]),
      [[summary, column]],
    );
  });
}

test("recovers at the next item", () => {
  const { body, diagnostics } = read("a = x\nb {\n  c = y\n  d = 1\n}\n");
  assert.equal(
    diagnostics.map(({ range }) => range.start.line),
    [1, 3],
  );
  assert.equal(outline(body), [["b", [["d", 1]]]]);
});

function hints(text, file = "a.hcl") {
  const { diagnostics } = parse(text, { file });
  assert.ok(diagnostics.length > 0);
  return diagnostics.filter(({ detail }) => detail.includes("--syntax hcl1")).length;
}

test("an HCL 2 error says once that the file reads as HCL 1", () => {
  for (const text of ['"a" = 1\n"b" = 2', "a = 1, b = 2", "a = 0x1F", "a = 1\na = 2", 'a = "${f(\\"x\\")}"']) {
    assert.is(hints(text), 1, text);
  }
});

test("but not where a plain mistake is more likely", () => {
  assert.is(hints('"a" = var.x'), 0);
  assert.is(hints('b {\n  a = ["${f(}"]\n}'), 0);
  assert.is(hints("a = 1\na = 2", "main.tf"), 0);
});

test.run();
