// Queries: of a text, compiled, and of a directory, with checked reading of what they find.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { compileQuery, query, queryFiles } from "hclq";

const portOf = compileQuery("service{@name = $name}/port", { args: { name: "shop" } });
const texts = ['service "shop" { port = 80 }', 'service "shop" { port = 80 * 100 + 80 }', 'service "blog" {}'];
assert.deepEqual(
  texts.map((text) => query(text, portOf).results.map(({ data }) => data)),
  [[80], [8080], []],
);

// A test on an unknown value is undecided, and says why.
const { results, undecided } = query("service { port = var.port }", "service{port = 22}");
assert.equal(results.length, 0);
assert.match(undecided[0].cause, /var\.port/);

const infra = fileURLToPath(new URL("../infra", import.meta.url));
const answer = queryFiles(infra, "resource:aws_instance:web", {
  effective: true,
  instances: true,
  vars: { stage: "prod" },
});
assert.deepEqual(answer.diagnostics, []);
assert.equal(answer.results.length, 3);

for (const server of answer.results) {
  const size = server.read("string", "instance_type").value;
  const tags = server.read("map(string)", "tags").value;
  console.log(`${server.address}: ${tags.Name} is ${size}`);
}

const [problem] = answer.results[0].read("number", "ami").diagnostics;
assert.equal(problem.summary, "Unsuitable value");
assert.equal(problem.range.start.line, 24);
