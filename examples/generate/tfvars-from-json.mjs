// Turns JSON from another system into a tfvars file. Text stays text, even where it looks like a template.
import assert from "node:assert/strict";
import { encode } from "hclq";

const settings = JSON.parse('{"region": "eu-north-1", "greeting": "Hello, ${name}", "tags": {"cost centre": "4711"}}');
const { text, diagnostics } = encode(settings);

assert.deepEqual(diagnostics, []);
assert.equal(
  text,
  `region   = "eu-north-1"
greeting = "Hello, $\${name}"
tags = {
  "cost centre" = "4711"
}
`,
);
