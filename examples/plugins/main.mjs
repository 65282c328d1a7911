// Decoding in two passes: the host reads what all plugins share, and each plugin reads the rest by its own spec.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { decode, decodeFile, evaluate, spec } from "hclq";

const PLUGINS = new Map([
  ["file", spec.object({ path: spec.attribute("string", { required: true }) })],
  [
    "webhook",
    spec.object({
      url: spec.attribute("string", { required: true }),
      retry: spec.block(spec.object({ attempts: spec.attribute("number") })),
    }),
  ],
]);

function pluginNamed(kind) {
  if (!PLUGINS.has(kind)) throw new Error(`There is no plugin "${kind}".`);
  return PLUGINS.get(kind);
}

const output = spec.object({
  plugin: spec.transform(spec.label(0), pluginNamed),
  name: spec.label(1),
  when: spec.expression(),
  settings: spec.remaining(),
});

const file = fileURLToPath(new URL("pipeline.hcl", import.meta.url));
const first = decodeFile(file, spec.blockList(output, { name: "output" }));
assert.deepEqual(first.diagnostics, []);

const outputs = first.value.map(({ plugin, name, when, settings }) => {
  const { value, diagnostics } = decode(settings, plugin, { variables: { name } });
  assert.deepEqual(diagnostics, []);
  const accepts = (event) => !when || evaluate(when, { variables: { event } }).value === true;
  return { name, settings: value, accepts };
});

assert.deepEqual(
  outputs.map(({ settings }) => settings),
  [{ path: "/var/log/audit.log" }, { url: "https://chat.example.com/hooks/chat", retry: { attempts: 3 } }],
);

const receivers = (event) => outputs.filter(({ accepts }) => accepts(event)).map(({ name }) => name);
assert.deepEqual(receivers({ level: "error" }), ["audit", "chat"]);
assert.deepEqual(receivers({ level: "info" }), ["chat"]);
