// The reader of `.hclq.hcl`, through a query of the deployments and an audit.

import assert from "node:assert/strict";
import { audit, memoryHost, queryFiles } from "../../index.js";
import { forms, words } from "./grammars.js";
import { sound } from "./laws.js";
import { textsOf } from "./mutate.js";
import type { Target } from "./targets.js";

const textFor = textsOf({
  reference: words("root root basename(root) var.a"),
  glob: [
    ...words('"stacks/a" "stacks/*" "stacks/*" "**" "stacks/{a,b}" "./stacks/b/" "." ".." "/" "[" "stacks/‹text›"'),
    "‹value›",
  ],
  valueFile: words('"prod.tfvars" "../common.tfvars" "../../../a" "." "${root}.tfvars" "main.tf" ‹value›'),
  deploymentPart: [
    ...["", "var_files = [‹valueFile›]\n", "var_files = ‹sequence›\n", "workspace = ‹string›\n"],
    ...["vars = { a = ‹expression› }\n", "vars = ‹keyed›\n"],
  ],
  picked: forms('"any" ¦ "*" ¦ "aws" ¦ "terraform-*" ¦ ‹string›'),
  level: words('"error" "warning" "note" "never" ‹value›'),
  auditPart: [
    ...[
      'rules = ["policy"]\n',
      "rules = [‹glob›]\n",
      "builtin = false\n",
      "builtin = ‹value›\n",
      "only = [‹picked›]\n",
    ],
    ...[
      "skip = [‹picked›]\n",
      "fail_on = ‹level›\n",
      "baseline = ‹valueFile›\n",
      "severity = { (‹picked›) = ‹level› }\n",
    ],
  ],
  declaration: ["deployment ‹label› {\nroot = ‹glob›\n‹deploymentPart›‹deploymentPart›}\n"],
  section: forms("‹declaration› ¦ exclude = [‹glob›]\n ¦ audit {\n‹auditPart*›}\n ¦ audit {\n‹auditPart›}\n ¦ ‹item›"),
  config: ["‹declaration›", "‹declaration›‹section›", "‹section›", "‹section*›"],
});

const MODULE = 'variable "a" { default = 0 }\nresource "a" "a" { a = [var.a, terraform.workspace] }\n';

const REPOSITORY = {
  "stacks/a/main.tf": MODULE,
  "stacks/a/prod.tfvars": "a = 1",
  "stacks/b/main.tf": MODULE,
  "stacks/common.tfvars": "a = 2",
  "policy/any.hcl": 'rule "any" {\n  message = "m"\n  query = "resource"\n}',
};

export const configFile: Target = {
  make: (random) => ({ text: textFor(random, "config") }),
  check({ text }) {
    const files = { ...REPOSITORY, ".hclq.hcl": text };
    const host = memoryHost(files);
    const report = audit(".", { host, output: "json" });
    if (sound(report.diagnostics, files)) JSON.parse(report.text as string);
    const { results, diagnostics } = queryFiles(".", "resource/a", { host, deployments: true });
    if (!sound(diagnostics, files)) return;
    const names = results.map(({ deployment }) => deployment);
    assert.equal(new Set(names).size, names.length, "two deployments have one name");
    if (text.includes("exclude")) return;
    const roots = new Set(results.map(({ root }) => root));
    assert.deepEqual([...roots].sort(), ["stacks/a", "stacks/b"], "a root module that is not excluded is lost");
  },
};
