// Transforms: the built-in stages, one of the program's own, and overlays.
import assert from "node:assert/strict";
import { parse, printBody, query, transforms } from "hclq";

const { body } = parse(`server "web" {
  size  = "small"
  debug = true

  dynamic "listener" {
    for_each = ports
    content {
      port  = listener.value
      debug = true
    }
  }
}
`);

assert.deepEqual(
  transforms.dynamicVariables(body).map(({ text }) => text),
  ["ports"],
);

const withoutDebug = transforms.mapItems((items) => items.filter(({ name }) => name !== "debug"));

const prepare = transforms.chain(
  transforms.merge(parse('server "web" { size = "medium" }').body),
  transforms.overlay([transforms.parseOverlay("server.web.zone=eu").overlay]),
  transforms.withScope({ variables: { ports: [80, 443] } }),
  transforms.expand(),
  transforms.atEveryDepth(withoutDebug),
);

const prepared = transforms.apply(body, prepare);
assert.deepEqual(prepared.diagnostics, []);
assert.deepEqual(query(prepared.body, "server").results[0].data, {
  size: "medium",
  listener: [{ port: 80 }, { port: 443 }],
  zone: "eu",
});
console.log(printBody(prepared.body));

// An overlay that the body has no place for comes back, for another part of the program.
const overlays = ["server.web.size=large", "cache.size=2"].map((text) => transforms.parseOverlay(text).overlay);
const { remaining } = transforms.overlayPartly(body, overlays);
assert.deepEqual(
  remaining.map(({ text }) => text),
  ["cache.size=2"],
);
