// A secret that changed is a difference, and no format shows it.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { block, call, linesOf, pullRequest, repository, x } from "./repository.js";

const key = block('variable "key"', "sensitive = true", 'default = "walrus-1"');
const HIDDEN = '"(sensitive)" => "(sensitive)"';

function hidden(title, before, change, expected) {
  test(title, async () => {
    const own = repository(typeof before === "string" ? { "main.tf": before } : before);
    own.change(Array.isArray(change) ? { "main.tf": change } : change);
    for (const format of ["text", "markdown", "json"]) {
      const { status, stdout, stderr } = await own.diff("--from", "main", "-o", format);
      assert.is(status, 1, stderr);
      assert.not.match(stdout + stderr, /walrus/i);
      if (format === "json") assert.equal(linesOf(stdout), expected);
    }
  });
}

const next = ["walrus-1", "walrus-2"];
hidden("a variable", key + x("a", "v = var.key"), next, [`~ x.a, v ${HIDDEN}`]);
hidden("in a template after an unknown value", key + x("p") + x("a", 'v = "${x.p.id}:${var.key}"'), next, [
  `~ x.a, v ${HIDDEN}`,
]);
hidden("through a function", key + x("a", "v = upper(var.key)"), next, [`~ x.a, v ${HIDDEN}`]);
hidden(
  "in JSON, beside what is shown",
  key + x("a", "v = jsonencode({ k = var.key, n = 1 })"),
  ["n = 1", "n = 2"],
  [`~ x.a, v ${HIDDEN}`],
);
hidden(
  "as one key of a map",
  key + x("a", "v = merge({ k = var.key }, { n = 1 })"),
  ["n = 1", "n = 2"],
  ["~ x.a, v.n 1 => 2"],
);
hidden("in a map that is added", key + x("a"), { "main.tf": key + x("a", "v = { k = var.key, n = 1 }") }, [
  '~ x.a, v none => {"k":"(sensitive)","n":1}',
]);
hidden(
  "the keys of a secret",
  block('variable "key"', "sensitive = true", "default = { walrus-1 = 1 }") + x("a", "v = var.key"),
  next,
  [`~ x.a, v ${HIDDEN}`],
);
hidden("as an index", key + x("p") + x("a", "v = x.p.map[var.key]"), next, [`~ x.a, v ${HIDDEN}`]);
hidden("as a key", key + x("a", "v = { (var.key) = 1 }"), next, [`~ x.a, v ${HIDDEN}`]);
hidden("in a loop", key + x("a", 'v = { for part in split(",", var.key) : part => 1 }'), next, [`~ x.a, v ${HIDDEN}`]);
hidden("in for_each", key + x("a", "for_each = toset([var.key])"), next, [`~ x.a[*], for_each[0] ${HIDDEN}`]);
hidden("sensitive()", x("a", 'v = sensitive("walrus-1")'), next, [`~ x.a, v ${HIDDEN}`]);
hidden("a root's output", block('output "o"', 'value = "walrus-1"', "sensitive = true"), next, [
  `~ output.o, value ${HIDDEN}`,
]);
hidden(
  "a module's output",
  {
    "main.tf": call("m", "./m") + x("a", "v = module.m.o"),
    "m/main.tf": block('output "o"', 'value = "walrus-1"', "sensitive = true"),
  },
  { "m/main.tf": next },
  [`~ x.a, v ${HIDDEN}`],
);
hidden(
  "a module's variable",
  { "main.tf": call("m", "./m", 'key = "walrus-1"'), "m/main.tf": key + x("a", "v = var.key") },
  next,
  [`~ module.m.x.a, v ${HIDDEN}`],
);
hidden(
  "a value that becomes a secret as it changes",
  x("a", 'v = "walrus-0"'),
  { "main.tf": key + x("a", "v = var.key") },
  [`~ x.a, v ${HIDDEN}`],
);
hidden(
  "a template file",
  { "main.tf": key + x("a", 'v = templatefile("t", { k = var.key })'), t: "a ${k}" },
  { t: "b ${k}" },
  [`~ x.a, v ${HIDDEN}`],
);
hidden("an ephemeral variable", key.replace("sensitive", "ephemeral") + x("a", "v_wo = var.key"), next, [
  `~ x.a, v_wo ${HIDDEN}`,
]);

hidden(
  "an input of a unit whose module is known only in part",
  {
    "terragrunt.hcl": `${block('generate "g"', 'path = "g.tf"', 'if_exists = "skip"', 'contents = get_env("G")')}inputs = { key = "walrus-1" }\n`,
    "main.tf": key,
  },
  { "terragrunt.hcl": next },
  [`~ terragrunt, inputs.key ${HIDDEN}`],
);

pullRequest(
  "a secret that stays is no difference",
  key + x("a", "v = var.key"),
  `${key}locals { k = var.key }\n${x("a", "v = local.k")}`,
  [],
);
pullRequest(
  "--show-sensitive shows it",
  key + x("a", "v = var.key"),
  next,
  ['~ x.a, v "walrus-1" => "walrus-2"'],
  ["--show-sensitive"],
);

test.run();
