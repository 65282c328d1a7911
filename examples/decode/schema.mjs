// Taking a body apart by a schema, in either syntax.
import assert from "node:assert/strict";
import { contentOf, evaluate, justAttributes, parse } from "hclq";

const { body } = parse('{"name": "shop", "env": {"prod": {"REPLICAS": 3}}, "debug": true}', { syntax: "json" });
const content = contentOf(body, { required: ["name"], blocks: { env: ["stage"] }, partial: true });
assert.equal(evaluate(content.attributes.get("name").expression).value, "shop");

const [env] = content.blocks;
assert.deepEqual(env.labels, ["prod"]);
assert.deepEqual([...justAttributes(env.body).attributes.keys()], ["REPLICAS"]);
assert.deepEqual([...justAttributes(content.remaining).attributes.keys()], ["debug"]);
