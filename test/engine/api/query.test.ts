import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileQuery, parse, query, queryFiles, stringify, transforms } from "../../../index.js";
import { folder } from "../../bin/run.js";

const MAIN = `variable "size" { default = 2 }
resource "server" "web" {
  size  = var.size
  name  = "web"
  ports = ["80", 443]
  owner = null
}
`;

const data = ({ results }) => results.map((result) => result.data);
const summaries = ({ diagnostics }) => diagnostics.map(({ summary }) => summary);

test("a result is plain data as JSON", () => {
  const { results } = query(MAIN, "resource/name", { file: "main.tf" });
  assert.equal(JSON.parse(JSON.stringify(results)), [
    {
      kind: "attribute",
      address: "resource.server.web.name",
      file: "main.tf",
      line: 4,
      column: 3,
      data: "web",
      known: true,
    },
  ]);
  assert.is(stringify(results[0].value), '"web"');
  assert.is(results[0].node.name, "name");
});

test("undecided results are apart, unless they are asked for", () => {
  const skipped = query(MAIN, "resource{size = 2}");
  assert.equal([skipped.results.length, skipped.undecided.length], [0, 1]);
  assert.match(skipped.undecided[0].cause, "var.size");
  assert.equal(data(query(MAIN, "resource{size = 2} | count()", { undecided: "include" })), [1]);
});

test("transforms apply to a text and to a body, as options and as stages", () => {
  for (const input of [MAIN, parse(MAIN).body]) {
    assert.equal(data(query(input, "resource/size", { effective: true })), [2]);
    assert.equal(data(query(input, "resolve() | resource/size")), [2]);
    assert.equal(data(query(input, "resource/size", { vars: { size: 5 } })), [5]);
    assert.equal(summaries(query(input, "resource/size", { vars: { sise: 5 } })), ["Undeclared variable"]);
  }
});

test("mistakes come back as diagnostics", () => {
  const broken = query("a = 1\nb = = 2", "a");
  assert.equal([broken.results.length, broken.diagnostics.length], [0, 1]);
  const compiled = compileQuery("a{");
  assert.is(compiled.diagnostics.length, 1);
  assert.equal(query("a = 1", compiled), { results: [], undecided: [], diagnostics: compiled.diagnostics });
  assert.equal(summaries(queryFiles(join(folder().path, "none.tf"), "a")).length, 1);
  assert.is(query("a = 1 + true", "a").diagnostics[0].severity, "warning");
});

test("checked reading converts, or says what is wrong and where", () => {
  const [web] = query(MAIN, "resource").results;
  assert.equal(web.read("list(number)", "ports"), { value: [80, 443], diagnostics: [] });
  for (const [type, name, summary, line] of [
    ["number", "name", "Unsuitable value", 4],
    ["number", "size", "Unknown value", 3],
    ["string", "owner", "Null value", 6],
    ["string", "nmae", "Missing attribute", 2],
  ]) {
    const { value, diagnostics } = web.read(type, name);
    assert.equal([value, diagnostics[0].summary, diagnostics[0].range.start.line], [undefined, summary, line]);
  }
});

test("a text reads the disk only inside a root that the program gives", () => {
  const { path } = folder({ "note.txt": "hello", "terraform.tfvars": "size = 9", "other.tf": "locals { b = 1 }" });
  const text = `${MAIN}locals { a = [file("note.txt"), fileexists("note.txt"), var.size] }`;
  const options = { file: join(path, "main.tf"), effective: true };
  assert.equal(data(query(text, "locals/a[*] | @known", options)), [false, false, true]);
  assert.equal(data(query(text, "locals/a", { ...options, root: path })), [["hello", true, 2]]);
});

test("files are queried with their siblings, modules and exclusions", () => {
  const { path } = folder({
    "main.tf": 'module "app" {\n  source = "./app"\n  size = var.size\n}\nvariable "size" {}',
    "terraform.tfvars": "size = 9",
    "app/main.tf": MAIN,
    "old/main.tf": MAIN,
  });
  const { results } = queryFiles(path, "resource/size", { modules: true, exclude: ["old"] });
  assert.equal(
    results.map((result) => [result.module, result.data]),
    [["module.app", 9]],
  );
});

test("each stage of the library changes a body as its flag does", () => {
  const { path } = folder({ "part.hcl": "extra = 1", "app/main.tf": 'output "port" { value = 80 }' });
  const bodyOf = (text) => parse(text, { file: join(path, "main.tf") }).body;
  const { include, userFunctions, resolve, instances, modules, expand, chain } = transforms;
  for (const [text, stage, source, expected] of [
    ['include { path = "part.hcl" }', include({ root: path }), "extra", [1]],
    ['function "twice" {\n  params = [n]\n  result = n * 2\n}\na = twice(4)', userFunctions(), "*", [8]],
    [MAIN, resolve({ vars: { size: 3 } }), "resource/size", [3]],
    ['resource "a" "b" {\n  count = 2\n  n = count.index\n}', chain(resolve(), instances()), "resource/n", [0, 1]],
    ['module "m" { source = "./app" }\nlocals { p = module.m.port }', modules({ root: path }), "locals/p", [80]],
    ['dynamic "r" {\n  for_each = [4]\n  content { n = r.value }\n}', expand(), "r/n", [4]],
  ]) {
    const answer = query(stage(bodyOf(text)), source);
    assert.equal([data(answer), answer.diagnostics], [expected, []], text);
  }
});

test("a stage's errors come from apply, and from whatever reads its body", () => {
  const stage = transforms.merge(parse('resource "server" "api" {}').body);
  const { body } = parse(MAIN);
  assert.is(transforms.apply(body, stage).diagnostics.length, 1);
  assert.equal(summaries(query(stage(body), "resource")), summaries(transforms.apply(body, stage)));
});

test.run();
