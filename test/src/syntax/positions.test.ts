import { test } from "uvu";
import * as assert from "uvu/assert";
import { textOf } from "../../../src/diagnostics/source.js";
import { blocksAt, nameSpan } from "../../../src/syntax/body.js";
import { allComments, leadCommentText, lineComment } from "../../../src/syntax/comments.js";
import { referencesOf, referenceText, walk } from "../../../src/syntax/references.js";
import { asCall, asKeyword, asTraversal } from "../../../src/syntax/static.js";
import { bodyOf, expressionOf } from "./trees.js";

function spans(text) {
  const found = [];
  walk(bodyOf(`a =  ${text} # end\n`).items[0].expression, (node) => found.push(textOf(node)));
  return found;
}

test("every node spans its own text, without the space and comments around it", () => {
  for (const [text, ...inner] of [
    ["- /**/ a  +  b . c [ 0 ]", "- /**/ a", "a", "b . c [ 0 ]", "b", "0"],
    ["a ? ( b ) : c ? d : e", "a", "( b )", "b", "c ? d : e", "c", "d", "e"],
    ['f ( [ 1 , ] , { k = "v" } ... )', "[ 1 , ]", "1", '{ k = "v" }', "k", '"v"'],
    ["[ for v in l : v if c ]", "l", "v", "c"],
    ['"a${ b }%{ if c }d%{ endif }"', "b", "%{ if c }d%{ endif }", "c"],
    ["(<<E\r\n${a}\r\nE\r\n)", "<<E\r\n${a}\r\nE", "a"],
  ]) {
    assert.equal(spans(text), [text, ...inner]);
  }
});

test("items span their text, and a body what is between its braces", () => {
  const text = '\ufeff  a  "b"  c  { # x\n  d  =  1  # y\n}  \n';
  const body = bodyOf(text);
  const [block] = body.items;
  const [attribute] = block.body.items;
  assert.equal(block.header.map(textOf), ["a", '"b"', "c"]);
  assert.equal([block, block.body, body].map(textOf), [text.trim(), " # x\n  d  =  1  # y\n", text]);
  assert.equal([attribute, nameSpan(attribute)].map(textOf), ["d  =  1", "d"]);
  assert.equal(blocksAt(body, attribute.start), [block]);
  assert.equal(blocksAt(body, 0), []);
});

test("each comment is recorded once, in order, and none from inside a string", () => {
  const text =
    '#1\r\na /*2*/ = [ /*3*/ for /*4*/ v in f /*5*/ (l) /*6*/ [0] : "# ${v /*7*/}" //8\n] #9\nb = <<E\n# no\nE\n#0';
  const expected = ["#1", "/*2*/", "/*3*/", "/*4*/", "/*5*/", "/*6*/", "/*7*/", "//8", "#9", "#0"];
  assert.equal(allComments(bodyOf(text).source).map(textOf), expected);
});

test("a node's comments are those directly above it, and the one after it", () => {
  const { items } = bodyOf("# apart\n\n# one\n// two\na = 1 # after\nb = 2\n/**\n * three\n */\nc {}\n");
  assert.equal(items.map(leadCommentText), ["one\ntwo", undefined, "three"]);
  assert.equal(
    items.map((item) => lineComment(item) && textOf(lineComment(item))),
    ["# after", undefined, undefined],
  );
});

test("references end at the first computed step, and leave out loop variables", () => {
  const expression = expressionOf('[for v in v.a[0] : "${v.b}${c["d"][e.f].g}%{for w in x}${w}%{endfor}"]');
  assert.equal(referencesOf(expression).map(referenceText), ["v.a[0]", 'c["d"]', "e.f", "x"]);
});

test("an expression is read by its form, in JSON from a string", () => {
  const json = (text) => bodyOf(JSON.stringify({ a: text }), "a.json").items[0].expression;
  for (const read of [expressionOf, json]) {
    assert.equal(["all", "null", "a.b"].map(read).map(asKeyword), ["all", "null", undefined]);
    assert.equal(['a.b[0]["c"]', "a[b]"].map(read).map(asTraversal), [["a", "b", 0, "c"], undefined]);
    assert.is(asCall(read("list(string)")).name, "list");
  }
});

test.run();
