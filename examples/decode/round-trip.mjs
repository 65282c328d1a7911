// One spec writes a file and reads it back.
import assert from "node:assert/strict";
import { decode, encodeBySpec, parse, spec } from "hclq";

const step = spec.object({
  id: spec.label(0),
  run: spec.attribute("list(string)", { required: true }),
  // An object inside an object reads the same body, so its fields are flattened.
  limits: spec.object({ cpu: spec.attribute("number"), retries: spec.default(spec.attribute("number"), 0) }),
});
const job = spec.object({ steps: spec.blockList(step, { name: "step" }), env: spec.blockAttributes("string") });

const data = { steps: [{ id: "test", run: ["npm", "test"], limits: { cpu: 2, retries: 0 } }], env: { CI: "1" } };
const { text } = encodeBySpec(data, job);
assert.equal(text, 'step "test" {\n  run = ["npm", "test"]\n  cpu = 2\n}\n\nenv {\n  CI = "1"\n}\n');
assert.deepEqual(decode(parse(text).body, job).value, data);
