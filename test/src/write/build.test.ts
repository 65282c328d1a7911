import { deepStrictEqual } from "node:assert";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, encode, evaluate, format, unknown } from "../../../index.js";
import { attributes, check, data, parsed, text, valuesOf } from "./samples.js";

const {
  attribute,
  blankLine,
  block,
  call,
  comment,
  dependsOn,
  file,
  heredoc,
  identifier,
  lifecycle,
  raw,
  ref,
  template,
  type,
} = build;

function rendered(builder, options?) {
  const result = builder.render(options);
  assert.equal(result.diagnostics, []);
  assert.is(format(result.text).text, result.text);
  return result.text;
}

const written = (value, options?) => rendered(file({ a: value }), options).slice(4, -1);
const readBack = (value) => valuesOf(parsed(rendered(block("b", { a: value }))).items[0].body).a;
const ended = (lines) => (lines === "" || lines.endsWith("\n") ? lines : `${lines}\n`);

function refusal(...content) {
  const { text: output, diagnostics } = file(...content).render();
  assert.is(output, "");
  return diagnostics.map(({ summary, detail }) => `${summary}: ${detail}`).join("\n");
}

test("any value, written and read again, is the same", () => {
  check(data, (value) => deepStrictEqual(readBack(value), value));
  check(attributes, (values) => deepStrictEqual(valuesOf(parsed(encode(values).text)), values));
});

test("any text survives a template, a heredoc, a label and a comment", () => {
  check(text, text, (a, b) => {
    const joined = template`${a}${raw("1")}${b}`;
    assert.is(readBack(joined), `${a}1${b}` === "1" ? 1 : `${a}1${b}`);
    assert.equal(readBack([heredoc(a), { k: heredoc(joined) }]), [ended(a), { k: ended(`${a}1${b}`) }]);
    assert.equal(
      parsed(rendered(file(comment(b), block(["t", a])))).items.map(({ labels }) => labels),
      [[a]],
    );
  });
});

test("any text gives an identifier, and an identifier stays", () => {
  check(text, (any) => assert.is(parsed(`${identifier(any)} = 1`).items[0].name, identifier(identifier(any))));
  assert.equal(["my app.v2", "1st", "", "é-x"].map(identifier), ["my_app_v2", "_1st", "_", "é-x"]);
});

test("a heredoc is indented where that keeps its text, and its marker avoids the text", () => {
  assert.is(written(heredoc("a\n  EOT")), "<<-EOT2\n  a\n    EOT\nEOT2");
  assert.is(written(heredoc(" a\n", "END")), "<<END\n a\nEND");
  assert.is(readBack(heredoc(template` ${call("jsonencode", { a: 1 })}`)), ' {"a":1}\n');
});

test("blocks are set apart, with their comments, and blank lines are not doubled", () => {
  const built = file({ a: 1 }, comment("one\ntwo"), block("b"), blankLine(), block("c", { d: 1 }), comment("end"));
  assert.is(rendered(built), "a = 1\n\n# one\n# two\nb {}\n\nc {\n  d = 1\n}\n\n# end\n");
});

test("what is undefined is left out", () => {
  const built = file(undefined, false, attribute("x", undefined), dependsOn(), {
    a: [1, undefined],
    b: { c: undefined },
    d: null,
  });
  assert.is(rendered(built), "a = [1]\nb = {}\nd = null\n");
  assert.is(written(call("f", undefined, 1, undefined)), "f(null, 1)");
});

test("elements are read, reordered and replaced", () => {
  const built = block("b", { z: 1, a: [1] })
    .set("z", 2)
    .append("a", 2, [3])
    .append("n", ref("x"));
  built.elements = built.elements.toSorted((one, other) => one.name.localeCompare(other.name));
  assert.is(built.get("z"), 2);
  assert.is(rendered(built.set("n", true)), "b {\n  a = [1, 2, [3]]\n  n = true\n  z = 2\n}\n");
});

test("references, calls, types and raw text nest in lists and objects", () => {
  assert.is(
    written([ref("var.a", "b c", 0, ref("k"), "d"), ref(block(["data", "t", "n"]), "id")]),
    '[var.a["b c"][0][k].d, data.t.n.id]',
  );
  assert.is(written({ t: type("list( string )") }), "{\n  t = list(string)\n}");
  assert.is(readBack(raw("1 + # one\n2 # two")), 3);
  assert.is(readBack(call("upper", raw("<<E\nx\nE"))), "X\n");
  assert.is(written(evaluate("[1 / 4, 1e30]").value), `[0.25, 1${"0".repeat(30)}]`);
});

test("depends_on and lifecycle hold addresses", () => {
  const options = { preventDestroy: true, ignoreChanges: ['tags["a"]'] };
  assert.is(
    rendered(
      file(
        dependsOn(block(["resource", "t", "n"]), "module.m"),
        lifecycle(options),
        lifecycle({ ignoreChanges: "all" }),
      ),
    ),
    'depends_on = [t.n, module.m]\n\nlifecycle {\n  prevent_destroy = true\n  ignore_changes  = [tags["a"]]\n}\n\nlifecycle {\n  ignore_changes = all\n}\n',
  );
});

test("strings are references only on request, and only if they are nothing more", () => {
  const strings = ["var.a[0]", "var.a + 1", "var.a[f()]", "module.m"];
  assert.is(written(strings), '["var.a[0]", "var.a + 1", "var.a[f()]", "module.m"]');
  assert.is(written(strings, { references: true }), '[var.a[0], "var.a + 1", "var.a[f()]", "module.m"]');
  assert.is(written(["var.a", "module.m"], { references: ["module."] }), '["var.a", module.m]');
});

test("a problem is a diagnostic that says where it is, and leaves no text", () => {
  const circular = {};
  circular.self = circular;
  assert.match(
    refusal(block(["r", "x"], { a: { b: [raw("1\nc = 2")] } })),
    "Extra text after the expression: In r.x.a.b[0]:",
  );
  assert.match(refusal({ "a b": 1 }), "Invalid name");
  assert.match(refusal(block("a {")), "Invalid name");
  assert.match(refusal({ a: call("f(") }), "Invalid name");
  assert.match(refusal({ a: ref("a + b") }), "Invalid reference");
  assert.match(refusal({ a: type("strin") }), "Invalid type");
  assert.match(refusal({ a: heredoc("x", "a b") }), "Invalid heredoc marker");
  assert.match(refusal({ a: Number.NaN }), "NaN");
  assert.match(refusal({ a: [unknown()] }), "Unknown value");
  assert.match(refusal({ a: circular }), "256");
  assert.match(refusal("label"), "Invalid content");
  assert.match(refusal(block("b", { a: 1 }).append("a", 2)), "Not a list");
});

test("encode writes the keys that are named as blocks, with their labels", () => {
  const { text: output } = encode(
    { n: 1, service: { web: { check: [{ a: 1 }, {}] } } },
    { blocks: { service: 1, check: 0 } },
  );
  assert.is(output, 'n = 1\n\nservice "web" {\n  check {\n    a = 1\n  }\n\n  check {}\n}\n');
  assert.is(encode({ check: 1 }, { blocks: { check: 0 } }).diagnostics[0].summary, "Invalid block");
  assert.is(encode([1]).diagnostics[0].summary, "Invalid value");
});

test.run();
