// Changes a block after it was built, and writes strings that start with `var.` as references.
import assert from "node:assert/strict";
import { build } from "hclq";

const service = build.block(["service", "shop"], build.block("check", { path: "/health" }), {
  image: "var.image",
  ports: [80],
  replicas: undefined,
});
service.append("ports", 443).set("labels", { team: build.call("lower", build.ref("local.team")) });

const ofKind = (kind) => service.elements.filter((element) => element.kind === kind);
service.elements = [
  ...ofKind("attribute"),
  build.blankLine(),
  build.comment("Probed by the proxy."),
  ...ofKind("block"),
];

const { text, diagnostics } = service.render({ references: true });
assert.deepEqual(diagnostics, []);
assert.equal(
  text,
  `service "shop" {
  image = var.image
  ports = [80, 443]
  labels = {
    team = lower(local.team)
  }

  # Probed by the proxy.
  check {
    path = "/health"
  }
}
`,
);
