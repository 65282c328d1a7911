// Scopes: nested, with a program's own functions, its environment, a body's attributes and decoded blocks.
import assert from "node:assert/strict";
import { createScope, decode, evaluate, parse, parseDotenv, spec } from "hclq";

const base = createScope({
  variables: { env: { ...parseDotenv("SHOP_DOMAIN=example.org\n"), ...process.env } },
  functions: {
    shout: (text) => `${text}!`,
    kib: { params: ["number"], returns: "number", run: (count) => count * 1024 },
  },
});

const { body } = parse(`
url  = "https://\${host}"
host = "shop.\${env.SHOP_DOMAIN}"

database "orders" { cache = kib("4") }
database "users" { cache = database.orders.cache * 2 }
`);

// Each block sees the attributes, and the blocks before it.
let scope = createScope({ scope: base, attributes: body });
const database = spec.object({ cache: spec.attribute("number") });
for (const block of body.items.filter(({ kind }) => kind === "block")) {
  const { value } = decode(block.body, database, { scope });
  scope = createScope({ scope, blocks: [{ type: block.type, labels: block.labels, value }] });
}

assert.equal(evaluate("shout(url)", { scope }).value, "https://shop.example.org!");
assert.equal(evaluate("database.orders.cache + database.users.cache", { scope }).value, 12288);
assert.equal(evaluate("host", { scope, variables: { host: "inner" } }).value, "inner");
assert.equal(evaluate('kib("many")', { scope }).diagnostics[0].summary, "Invalid function argument");
