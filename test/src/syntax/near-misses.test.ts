import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse } from "../../../engine/api/parse.js";
import { checkErrors, problems } from "./trees.js";

test("what editors, word processors and web pages leave behind", () =>
  checkErrors([
    ["a = ‸“b”", "Curly quotes"],
    ['a = ‸"b”\n', "Curly quotes"],
    ["a {\n‸\u00a0 b = 1\n}", "No-break space"],
    ["a = 1‸\u200b", "Invisible character"],
    ["a = 1\n‸\ufeffb = 1", "Stray byte order mark"],
    ["ï‸»¿a = 1", "Stray byte order mark"],
    ["a = ‸–1", "Typographic dash"],
    ["a ‸＝ 1", "Full-width character"],
    ["a = 1‸\rb = 2\r", "CR-only line end"],
    ["a = 1‸\r\r\nb = 2\r\r\n", "CR-only line end"],
    ["a = 1\n‸\x1a", "Control character"],
    ["PK\x03\x04\n(‸\0\0\na = \n", "Control character"],
    ["a = ‸&quot;b&quot;", "HTML entity"],
    ["a = 1\n‸```", "Markdown fence"],
    ['‸{"a": 1}', "JSON in an HCL file"],
    ["version https‸://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n", "Git LFS pointer"],
  ]));

test("a merge conflict is one error, wherever it starts", () => {
  const conflict = (ours, theirs) => `‸<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> topic\n`;
  const texts = [
    conflict("a = 1", "a = 2"),
    `a = [\n  1\n${conflict(",2", ",3")}]\n`,
    `${conflict("a {", "b {")}}\n`.replaceAll("\n", "\r\n"),
  ];
  checkErrors(texts.map((text) => [text, "Merge conflict marker"]));
  checkErrors([[`{\n${conflict('"a": 1', '"a": 2')}}`, "Merge conflict marker"]], "main.tf.json");
  checkErrors([[`a = <<E\n${conflict("a", "b").slice(1)}E\nb = 1‸;`, "Unexpected semicolon"]]);
});

test("a comment that a lone carriage return does not end gets a warning", () => {
  assert.equal(problems("a = 1\n# b\rc = 1\n"), ["2:4 CR-only line end"]);
  assert.is(parse("# a\rb = 1\r").diagnostics[0].severity, "warning");
});

test("habits from other languages", () =>
  checkErrors([
    ["a = ‸'b'", "Invalid quotes"],
    ['a = ""‸"\nb\n"""', "Triple quotes"],
    ["a = 1‸;", "Unexpected semicolon"],
    ["a = 1 + ‸\\\n  2", "Unexpected backslash"],
    ["a‸: 1", "Colon after a name"],
    ["export A‸=1", "Shell syntax"],
    ["a = ‸$HOME", "Shell variable"],
    ['a = "${HOME‸:-/}"', "Shell expansion in a template"],
    ["a = ‸${b}", "Interpolation outside a string"],
    ["a‸.b = 1", "Path as a name"],
    ["a =‸> 1", "Unsupported assignment"],
    ["a = b ‸and c", "Unsupported operator"],
    ["a = not ‸b", "Unsupported operator"],
    ["a = b ‸| c", "Unsupported operator"],
    ["a = b ==‸= c", "Unsupported operator"],
    ["a = b ?‸? c", "Unsupported operator"],
    ["a = 2 *‸* 3", "Unsupported operator"],
    ["a = 1 ‸if b else 2", "Unsupported conditional"],
    ["a = [b ‸for b in c]", "Invalid for expression"],
    ["a = b.upper‸()", "Method call"],
    ["a = b[1‸:2]", "Unsupported slice"],
    ["a = f(b ‸= 1)", "Name in a list"],
    ["a = 0‸x1F", "Invalid number"],
    ["a = ‸.5", "Invalid number"],
    ["/* /* a */ ‸*/", "Stray end of a comment"],
  ]));

test("slips of the hand", () =>
  checkErrors([
    ['a "b"‸\n{\n  c = 1\n}', "Brace on the next line"],
    ['a "b" ‸= {\n}', "Equals sign after a label"],
    ['a "b"‸, "c" {}', "Comma between labels"],
    ["‸1a = 1", "Invalid name"],
    ["a {\n  ‸...\n}", "Placeholder"],
    ["a = ‸<your name>", "Placeholder"],
    ["a = hello ‸world", "Text without quotes"],
    ["a = 30‸s", "Text without quotes"],
    ["a = ‸./modules/b", "Text without quotes"],
    ["a = https‸://b", "Text without quotes"],
    ["a = ‸1.2.3", "Invalid number"],
    ['a = "say "‸hi" now"', "Quote inside a string"],
    ['a = "${f(‸\\"b\\")}"', "Escaped quote in an interpolation"],
    ["a = [1,‸,2]", "Doubled comma"],
    ["a = f(1)‸)", "Unexpected closing bracket"],
    ["a {\n  b = [1\n  ‸c = 2\n}", "Missing closing bracket"],
    ["a {\n  b = 1 ‸}", "Misplaced closing brace"],
    ["a = {\n  b ‸{\n  }\n}", "Block inside an object"],
    ["a = b ?‸\n  1 :\n  2", "Expression ends too early"],
    ["a = b\n  ‸? 1\n  : 2", "Operator at the start of a line"],
    ["‸/* a", "Unclosed comment"],
  ]));

test("details name the remedy", () => {
  for (const [text, detail] of [
    ["a = <<E\nb\nE", "line break after it"],
    ["a = <<E \nb\nE\n", "spaces at the end"],
    ['a = "\\${b}"', '"$${"'],
    ["a = 10.0.0.0/8", "needs double quotes"],
    ["a {\n  b {\n    c = 1\n}\n", "line 2"],
    ["a = 1\n\na = 2", "main.tf:1"],
  ]) {
    assert.match(parse(text, { file: "main.tf" }).diagnostics[0].detail, detail);
  }
});

test.run();
