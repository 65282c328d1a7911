// The syntax tree: expressions read by their form, comments, positions and rendered diagnostics.
import assert from "node:assert/strict";
import { evaluate, parse, renderDiagnostics, syntax } from "hclq";

const { expression } = syntax.parseExpression('[for zone in var.zones : "${local.names["web"]}-${zone}"]');
assert.deepEqual(
  syntax.references(expression).map(({ path }) => path),
  [
    ["var", "zones"],
    ["local", "names", "web"],
  ],
);

const template = syntax.parseTemplate("Hello, ${name}!").expression;
assert.equal(evaluate(template, { variables: { name: "world" } }).value, "Hello, world!");
assert.deepEqual(syntax.parseTraversal("servers[0].port").path, ["servers", 0, "port"]);
assert.equal(evaluate(syntax.literal("${not a template}")).value, "${not a template}");

const text = `job "backup" {
  # Runs when nobody is awake.
  when  = every(night, { at = 3 }) # UTC
  after = [job.build, job.test]
}
`;
const { body } = parse(text, { file: "jobs.hcl" });
const [job] = syntax.blocksAt(body, text.indexOf("every"));
const [when, after] = job.body.items;

assert.deepEqual(syntax.comments(when), { lead: ["Runs when nobody is awake."], line: "UTC" });
assert.equal(syntax.rangeOf(after).start.line, 4);

const call = syntax.asCall(when.expression);
assert.equal(call.name, "every");
assert.equal(syntax.asKeyword(call.args[0]), "night");
assert.equal(syntax.textOf(syntax.asMap(call.args[1])[0].value), "3");
assert.deepEqual(syntax.asList(after.expression).map(syntax.asTraversal), [
  ["job", "build"],
  ["job", "test"],
]);

const { diagnostics } = parse('job "backup" {\n  when = = 1\n}\n', { file: "jobs.hcl" });
const rendered = renderDiagnostics(diagnostics, { width: 60, color: false });
assert.match(rendered, /on jobs\.hcl line 2, in job "backup"/);
console.log(rendered);
