// A dialect is one record. This one has `.pot` files that share their `glaze` blocks, and a function of its own.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { diskHost } from "../../engine/node/disk.js";
import { open } from "../../engine/open.js";
import { scan } from "../../engine/scan.js";
import { compile } from "../../query/language/compile.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import { Source } from "../../src/diagnostics/source.js";
import { collecting } from "../../src/eval/cell.js";
import { ownFunction } from "../../src/eval/own-function.js";
import { TEMPLATE_BODY } from "../../src/syntax/schema.js";
import { toData } from "../../src/values/data.js";
import { DIALECTS, Dialects } from "../../workspace/dialects/dialects.js";
import { findFiles } from "../../workspace/files.js";
import { variableNames } from "../../workspace/scope/names.js";
import { Workspace } from "../../workspace/workspace.js";
import { folder } from "../bin/run.js";

const POTTERY = {
  name: "Pottery",
  claims: (name) => name.endsWith(".pot"),
  moduleFiles: (names) => names,
  schemaOf: () => TEMPLATE_BODY,
  declares: new Map([["glaze", { kind: "variable", root: "var", labels: 1 }]]),
  names: [variableNames],
  functions: () => new Map([["fire", ownFunction((text) => `fired ${text}`)]]),
  variables: { prefix: "POT_" },
  repeats: new Set(["cup"]),
};

function ask(query) {
  const { path } = folder({
    "glazes.pot": 'glaze "inside" {\n  default = "white"\n}\nglaze "spare" {}\n',
    "cups.pot": 'cup {\n  count = 2\n  look = fire("${var.inside} ${count.index}")\n}\n',
  });
  const host = diskHost(path, { POT_inside: "blue" });
  const dialects = new Dialects([POTTERY, ...DIALECTS.list]);
  const settings = { steps: [{ kind: "resolve" }, { kind: "instances" }], dialects };
  const results = [];
  const receiver = { result: ({ node }) => results.push(toData(node.value)) > 0, skipped: assert.unreachable };
  const { diagnostics } = collecting(() => {
    const workspace = new Workspace(host, settings, findFiles(host, ["."], {}, dialects));
    new Pipeline(compile(new Source("<query>", query)).program, receiver).run(scan(open(workspace)));
  });
  assert.equal(diagnostics, []);
  return results;
}

test("a new dialect's files are found, grouped, resolved and repeated by its record alone", () => {
  assert.equal(ask("cup/look"), ["fired blue 0", "fired blue 1"]);
});

test("what a new dialect declares has referrers", () => {
  assert.equal(ask("glaze{!@referrers}/@name"), ["spare"]);
});

test.run();
