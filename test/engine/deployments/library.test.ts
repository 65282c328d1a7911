import { test } from "uvu";
import * as assert from "uvu/assert";
import { audit, memoryHost, queryFiles, renderResults } from "../../../index.js";
import { hcl } from "../../table.js";

function repository(count) {
  const files = {
    "app/main.tf": hcl('variable "size" {}; module "m" { source = "../m"; size = var.size }'),
    "app/common.tfvars": "size = 0\n",
    "m/main.tf": hcl('variable "size" {}; resource "box" "b" { size = [0, 1][var.size] }'),
  };
  for (let index = 0; index < count; index++) files[`app/env/e${index}.tfvars`] = `size = ${index}\n`;
  return files;
}

test("results have their root and deployment, and print as the command's do", () => {
  const { results, diagnostics } = queryFiles(".", "resource/size", {
    host: memoryHost(repository(2)),
    deployments: true,
  });
  assert.equal(diagnostics, []);
  assert.equal(
    results.map(({ deployment, root, module, data }) => [deployment, root, module, data]),
    [
      ["app:e0", "app", "module.m", 0],
      ["app:e1", "app", "module.m", 1],
    ],
  );
  assert.is(renderResults(results, { format: "env" }).text, "app_e0_module_m_size='0'\napp_e1_module_m_size='1'\n");
});

test("a fault is given once, with all the deployments that it holds in", () => {
  const { diagnostics } = queryFiles(".", "resource/size", { host: memoryHost(repository(4)), deployments: true });
  assert.equal(
    diagnostics.map(({ deployments }) => deployments),
    [["app:e2", "app:e3"]],
  );
});

test("the options pick deployments, and choose the configuration", () => {
  const host = memoryHost({
    ...repository(2),
    ".hclq.hcl": hcl('deployment "x" { root = "app"; vars = { size = 1 } }'),
  });
  const rules = hcl('rule "one" { message = "m"; query = "resource{size = 1}" }');
  const found = (options) => audit(".", { host, rules, ...options }).findings.map(({ deployment }) => deployment);
  assert.equal(found({ deployments: true }), ["app:x"]);
  assert.equal(found({ deployment: "*:e?", config: false }), ["app:e1"]);
  assert.equal(found({ deployment: ["*:e0"], config: false }), []);
});

test("shared files are read as often for twenty deployments as for two", () => {
  function readsFor(count) {
    const inner = memoryHost(repository(count));
    const reads = [];
    const read = (path) => {
      if (!path.includes("/env/")) reads.push(path);
      return inner.read(path);
    };
    assert.is(queryFiles(".", "resource", { host: { ...inner, read }, deployments: true }).results.length, count);
    return reads;
  }
  assert.equal(readsFor(20), readsFor(2));
});

test.run();
