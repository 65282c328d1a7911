import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse } from "../../engine/api/parse.js";
import { rangeOf } from "../../src/diagnostics/source.js";
import { attributeValue } from "../../src/eval/attribute.js";
import { jsonBlocks } from "../../src/eval/derived-body.js";
import { headerText } from "../../src/syntax/body.js";
import { stringify } from "../../src/values/json.js";
import { NUMBER, STRING } from "../../src/values/types.js";
import { applyOverlays, applyOverlaysPartly, overlayModule } from "../../transforms/overlay/apply.js";
import { parseOverlay } from "../../transforms/overlay/overlay.js";
import { DIALECTS } from "../../workspace/dialects/dialects.js";
import { overlayOptions } from "../../workspace/overlays.js";

const NO_SPEC = overlayOptions(DIALECTS);

const outline = (body) =>
  body.items
    .map((item) =>
      item.kind === "block"
        ? `${headerText(item)}{${outline(item.body)}}`
        : `${item.name}=${stringify(attributeValue(item))}`,
    )
    .join(" ");
const overlays = (...texts) => texts.map((text) => parseOverlay(text).overlay);

function overlaid(text, texts, { file = "a.hcl", shape } = {}) {
  const { body, diagnostics } = applyOverlays(
    parse(text, { file }).body,
    overlays(...texts),
    overlayOptions(DIALECTS, shape),
  );
  return diagnostics.map(({ summary, detail }) => `${summary}: ${detail}`).join("") || outline(body);
}

const shapeOf = (attributes, blocks = {}) => ({
  attributes: new Map(Object.entries(attributes)),
  blocks: new Map(Object.entries(blocks)),
  open: false,
});
const SHAPE = shapeOf({ workers: NUMBER }, { service: { labels: 1, body: shapeOf({ port: NUMBER, host: STRING }) } });

for (const [title, text, texts, expected, options] of [
  ["keeps numbers and bools", "a = -1\nb = true\nc = 1\n", ["a=2.5", "b=false", "c=x"], 'a=2.5 b=false c="x"'],
  ["is never a template", 'a = "1"\n', ["a=${x}=1"], 'a="${x}=1"'],
  ["splits outside quotes", "t = {}\n", ['t["a=b"]=c', "t/'d.e'=f"], 't={"a=b":"c","d.e":"f"}'],
  ["reaches into lists", "l = [{ a = 1 }, { a = 2 }]\n", ["l[-1].a=3"], 'l=[{"a":1},{"a":3}]'],
  ["replaces null by an object", "a = null\n", ["a.b.c=1"], 'a={"b":{"c":"1"}}'],
  ["changes the first of equal headers", "b { x = 1 }\nb { x = 1 }\n", ["b.x=2"], "b{x=2} b{x=1}"],
  ["takes an index", "b { x = 1 }\nb { x = 1 }\n", ["b[1].x=2", "b[2].x=3"], 'b{x=1} b{x=2} b{x="3"}'],
  ["changes each header", 'b "p" {}\nb "q" {}\n', ["b/x=2"], 'b "p"{x="2"} b "q"{x="2"}'],
  ["finds the locals block", "locals { a = 1 }\nlocals { b = 1 }\n", ["locals.b=2"], "locals{a=1} locals{b=2}"],
  ["creates a block like its sibling", 's "a" {}\n', ["s.b.p=1", "s.b.q=2"], 's "a"{} s "b"{p="1" q="2"}'],
  ["creates what the address shows", "", ["s:a/l[0].p=1", 't["E"].x=1'], 's "a"{l{p="1"}} t={"E":{"x":"1"}}'],
  ["knows Terraform's blocks", "", ["terraform.backend.s3.key=k"], 'terraform{backend "s3"{key="k"}}'],
  ["creates objects in tfvars", "", ["module.a.b=c"], 'module={"a":{"b":"c"}}', { file: "a.tfvars" }],
  ["follows a spec", "", ["service.a.port=1", "workers=2"], 'service "a"{port=1} workers=2', { shape: SHAPE }],
  [
    "reads JSON by the spec",
    '{"service": {"a": {"port": 1}}}',
    ["service.a.host=${h}"],
    'service "a"{port=1 host="${h}"}',
    { shape: SHAPE, file: "a.json" },
  ],
]) {
  test(`an overlay ${title}`, () => assert.is(overlaid(text, texts, options), expected));
}

for (const [text, overlay, expected, options] of [
  [
    "",
    "logging.level=1",
    'logging[0].level for a block without labels, logging:level for a block with a label, or logging["level"]',
  ],
  ["b {}\n", "b=1", "ends at a block"],
  ["b {}\n", "b[2].x=1", "the next one is [1]"],
  ["", "resource:a/x=1", "takes 2 labels"],
  ["l = [1]\n", "l[1]=1", "has 1 element"],
  ["t = merge(a, b)\n", "t.x=1", "merge(a, b)"],
  ["t = 1\n", "t.x=1", 'no key "x"'],
  ["", '"a b"=1', "cannot be the name"],
  ["", "workrs=1", 'Did you mean "workers"?', { shape: SHAPE }],
]) {
  test(`${overlay} is refused`, () => assert.match(overlaid(text, [overlay], options), expected));
}

test("a malformed overlay is marked where it goes wrong", () => {
  const column = (text, options) => parseOverlay(text, options).diagnostics[0].range.start.column;
  assert.equal([column("mode"), column("a.*=1"), column("a{b}=1"), column("a[x]=1"), column("=1")], [5, 3, 2, 3, 1]);
  assert.is(column("a=1 2", { expression: true }), 5);
});

test("an expression may take several lines", () => {
  const given = ["a=1 +\n2", "b[0].c=<<E\n x\nE"].map((text) => parseOverlay(text, { expression: true }).overlay);
  assert.is(outline(applyOverlays(parse("").body, given, NO_SPEC).body), 'a=3 b{c=" x\\n"}');
});

test("items keep their positions", () => {
  const before = parse("a = 1\nb = {\n  c = 2\n}\n", { file: "x.hcl" }).body;
  const { items } = applyOverlays(before, overlays("b.d=3"), NO_SPEC).body;
  assert.is(items[0], before.items[0]);
  assert.equal(rangeOf(items[1].expression), rangeOf(before.items[1].expression));
  assert.is(rangeOf(items[1].expression.items[0].value).start.line, 3);
});

test("a JSON property that is read as blocks later holds the overlay", () => {
  const { body } = applyOverlays(
    parse('{"s": {"p": 1}}', { file: "a.json" }).body,
    overlays("s.p=2", "s.q=${x}"),
    NO_SPEC,
  );
  assert.is(outline(jsonBlocks(body.items[0], 0, [])[0].body), 'p=2 q="${x}"');
});

test("the partial form gives back what does not apply", () => {
  const given = overlays("workers=2", "other=1");
  assert.equal(applyOverlaysPartly(parse("").body, given, overlayOptions(DIALECTS, SHAPE)).remaining, [given[1]]);
  assert.equal(applyOverlaysPartly(parse("other = 0").body, given, NO_SPEC).remaining, [given[0]]);
});

test("in a module, an overlay goes to the file that holds its block", () => {
  const files = { "a.tf": "locals { a = 1 }", "b.tf": "locals { b = 1 }", "c.tfvars": "v = 1" };
  const given = overlays("locals.b=2", "locals.c=3", "v=4", "module.m.x=5");
  const parsed = Object.entries(files).map(([file, text]) => parse(text, { file }).body);
  const { bodies, applied } = overlayModule(parsed, given, NO_SPEC);
  assert.equal(bodies.map(outline), ['locals{a=1 c="3"}', "locals{b=2}", "v=4"]);
  assert.equal([...applied], given.slice(0, 3));
});

test.run();
