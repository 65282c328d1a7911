import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse } from "../../../engine/api/parse.js";
import { hasErrors } from "../../../src/diagnostics/diagnostic.js";
import { bodyOf, checkErrors, expressionOf, outline, tree } from "./trees.js";

const checkTrees = (rows) => {
  for (const [text, expected] of rows) assert.is(tree(bodyOf(`a = ${text}\n`).items[0].expression), expected, text);
};

test("a text is valid exactly when HashiCorp's parser takes it", () => {
  const lines = readFileSync(new URL("../../fixtures/vectors/syntax.jsonl", import.meta.url), "utf8").trimEnd();
  for (const { hcl, valid } of lines.split("\n").map((line) => JSON.parse(line))) {
    assert.is(!hasErrors(parse(hcl).diagnostics), valid, hcl);
  }
});

test("bodies", () => {
  for (const [text, expected] of [
    ["", ""],
    ["\ufeffa=1", "a=1"],
    ["\r\n\ta = 1\r\n\r\nb {\r\n}\r\n", "a=1 b{}"],
    ['r "x" y "z\\n" {\n  n {\n    a = 1\n  }\n  n {}\n}', "r:x:y:z\n{n{a=1} n{}}"],
    ["a { b = [\n1] }\na = 2", "a{b=[1]} a=2"],
    ["größe-1_ = 1\n名前 { for = true }", "größe-1_=1 名前{for=true}"],
    ["a /* x */ = /* y\n */ 1 // z\nb /**/ c { # d\n}", "a=1 b:c{}"],
  ]) {
    assert.is(outline(bodyOf(text)), expected);
  }
});

test("literals", () =>
  checkTrees([
    ["[0, 007, 1.50, 1e3, 2.5E-1]", "[0 7 1.5 1000 0.25]"],
    ["123456789012345678901234567890.5", "123456789012345678901234567890.5"],
    ["[true, false, null, True, nullable]", "[true false null True nullable]"],
    ['"\\n\\r\\t\\"\\\\\\u00e9\\U0001F600"', '"\\n\\r\\t\\"\\\\é😀"'],
    ['"$ % $$ $${a} %%{b} # // /*"', '"$ % $$ ${a} %{b} # // /*"'],
    ['"e\u0301"', '"é"'],
  ]));

test("operators bind by precedence, and to the left", () =>
  checkTrees([
    ["a || b && c == d < e + f * g", "(|| a (&& b (== c (< d (+ e (* f g))))))"],
    ["a % b - c >= d != e && f || g", "(|| (&& (!= (>= (- (% a b) c) d) e) f) g)"],
    ["a - b - c / d / e", "(- (- a b) (/ (/ c d) e))"],
    ["a-b -c", "(- a-b c)"],
    ["-a.b * !-c", "(* (- (get a .b)) (! (- c)))"],
    ["(a\n+\nb) * c", "(* (group (+ a b)) c)"],
    ["a || b ? c ? 1 : 2 : d ? 3 : 4", "(? (|| a b) (? c 1 2) (? d 3 4))"],
  ]));

test("steps and calls", () =>
  checkTrees([
    ['a.b[0]["c"].1[d]', '(get a .b [0] ["c"] [1] [d])'],
    ["a.*.b.0[*].c", "(get a .* .b [0] [*] .c)"],
    ["[1][0]", "(get [1] [0])"],
    ["f().a", "(get (call f) .a)"],
    ["f(\n1,\n2,\n)", "(call f 1 2)"],
    ["f(1, b...)", "(call f 1 b ...)"],
    ["provider::aws::arn(a)", "(call provider::aws::arn a)"],
    ["true(1)", "(call true 1)"],
  ]));

test("collections and loops", () =>
  checkTrees([
    ["[\n  1, # one\n  [],\n]", "[1 []]"],
    ['{ a = 1, "b" : 2\n(c) = 3\n\nd.e = 4, null = 5, }', '{"a"=1 "b"=2 (group c)=3 (get d .e)=4 "null"=5}'],
    ["{\n a = b\n (c) = d\n [e] = -1\n}", '{"a"=b (group c)=d [e]=(- 1)}'],
    ["[for v in l : v if v]", "(for v in l v if v)"],
    ["{\nfor k, v in m :\nk => v...\n}", "(for k,v in m k => v...)"],
    ["[format, (for)]", "[format (group for)]"],
  ]));

test("templates", () =>
  checkTrees([
    ['"${a}"', "(group a)"],
    ['"x${"y${\na\n}"}$"', '(template "x" (template "y" a) "$")'],
    ['"x ${~ a ~} y"', '(template "x" a "y")'],
    ['"%{if a}1%{ else }2%{endif}"', '(template (%if a ["1"] ["2"]))'],
    ['"%{ for k, v in m ~} ${v}%{endfor}"', '(template (%for k,v in m ["" v]))'],
  ]));

test("heredocs", () =>
  checkTrees([
    ["<<E\nE", '""'],
    ['<<E\n  "a\\n" $${b}\nE x\n  E', '"  \\"a\\\\n\\" ${b}\\nE x\\n"'],
    ["<<-E\n    a\n\n      b\n  E", '"a\\n\\n  b\\n"'],
    ["<<-E\n  a ${b}\n  E", '(template "a " b "\\n")'],
    ["<<E\r\na\r\nE\r", '"a\\r\\n"'],
    ["f(<<A\n${<<B\nb\nB\n}\nA\n, 1)", '(call f (template "b\\n" "\\n") 1)'],
  ]));

test("an expression alone may span lines", () => assert.is(tree(expressionOf("\n1 +\n2 # c\n")), "(+ 1 2)"));

test("errors say what is wrong, and where", () =>
  checkErrors([
    ["a‸", "Argument or block required"],
    ['‸"a" = 1', "Quoted name"],
    ["a = [‸,]", "Missing expression"],
    ["a = 1‸, b = 2", "Unexpected comma"],
    ["a {} ‸b {}", "Missing line break"],
    ["a = 1\n‸a = 2", "Duplicate argument"],
    ["a { b = 1‸\n}", "Invalid one-line block"],
    ["a { ‸b {} }", "Invalid one-line block"],
    ['a ‸"${b}" {}', "Invalid block label"],
    ["a ‸{\n", "Unclosed block"],
    ["a {}\n‸}", "Unexpected closing brace"],
    ["a = ‸[1,", "Unclosed list"],
    ["a = f‸(1", "Unclosed function call"],
    ["a = [1 ‸2]", "Missing comma between elements"],
    ["a = f(1 ‸2)", "Missing comma between arguments"],
    ["a = {b = 1 ‸c = 2}", "Missing separator between items"],
    ["a = {b ‸}", "Missing value for a key"],
    ["a = (1‸, 2)", "Unbalanced parentheses"],
    ["a = b ? 1‸", "Incomplete conditional"],
    ["a = b.‸", "Missing attribute name"],
    ["a = b.‸0.1", "Invalid index"],
    ["a = b.*‸.*", "Nested splat"],
    ["a = b::c‸", "Missing arguments"],
    ["a = ‸1e1e1", "Invalid number"],
    ["a = [for b ‸of c : b]", "Invalid for expression"],
    ["a = ‸{for b in c : b}", "Invalid for expression"],
    ['a = ‸"b\nc = 1', "Unclosed string"],
    ['a = "‸\\d"', "Invalid escape sequence"],
    ['a = "‸\\ud800"', "Invalid escape sequence"],
    ['a = "‸${b"', "Unclosed template tag"],
    ['a = "${b ‸c}"', "Extra text in an interpolation"],
    ['a = "%{‸b}"', "Invalid template directive"],
    ['a = "‸%{if b}"', "Unclosed if directive"],
    ['a = "%{if b}‸%{endfor}"', "Unexpected endfor directive"],
    ["a = ‸<<E\nb\n", "Unclosed heredoc"],
    ["a = ‸<< E\nb\nE\n", "Invalid heredoc"],
  ]));

test.run();
