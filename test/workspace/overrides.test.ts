import { table } from "../table.js";

const merged = (base, override, query, json) => ({
  files: { "main.tf": base, [typeof override === "string" ? "override.tf" : "override.tf.json"]: override },
  run: ["--merge", query, "."],
  json,
});
const inResource = (items) => `resource "t" "a" { ${items} }`;
const body = (base, override, want) =>
  merged(
    inResource(base),
    typeof override === "string" ? inResource(override) : { resource: { t: { a: override } } },
    "resource/@value",
    [want],
  );
const refused = (base, override, err) => ({
  files: { "main.tf": base, "override.tf": override },
  run: "--merge -q . .",
  err: ["Invalid override", "override.tf line", err],
  status: 2,
});

table("merge", {
  "an attribute replaces, whole": body("x = {a = 1}; y = 1", "x = {b = 2}; z = 3", { x: { b: 2 }, y: 1, z: 3 }),
  "blocks replace static and dynamic ones": body(
    'd { w = 1 }; e {}; dynamic "d" { for_each = [1]; content {} }',
    "d { h = 2 }; d { h = 3 }",
    { d: [{ h: 2 }, { h: 3 }], e: [{}] },
  ),
  "a dynamic block replaces static ones": {
    files: { "main.tf": inResource("d {}"), "override.tf": inResource('dynamic "d" { for_each = []; content {} }') },
    run: "-e resource/@value .",
    json: [{}],
  },
  "a JSON property replaces blocks": body("d { w = 1 }; d { w = 2 }", { d: { h: 3 } }, { d: { h: 3 } }),
  "a block replaces a JSON property": {
    files: { "main.tf.json": { resource: { t: { a: { d: [{ w: 1 }] } } } }, "override.tf": inResource("d { h = 2 }") },
    run: "--merge resource/@value .",
    json: [{ d: [{ h: 2 }] }],
  },
  "provisioners replace all, whatever their labels": body('provisioner "a" {}', 'provisioner "b" {}', {
    provisioner: { b: [{}] },
  }),
  "lifecycle merges by argument": body(
    "lifecycle { prevent_destroy = true; ignore_changes = [x]; replace_triggered_by = [t.b] }",
    "lifecycle { create_before_destroy = true; ignore_changes = []; replace_triggered_by = [t.c] }",
    {
      lifecycle: [
        {
          prevent_destroy: true,
          ignore_changes: ["${x}"],
          replace_triggered_by: ["${t.b}"],
          create_before_destroy: true,
        },
      ],
    },
  ),
  "lifecycle merges from JSON": body(
    "lifecycle { prevent_destroy = true }",
    { lifecycle: { ignore_changes: ["y"] } },
    { lifecycle: [{ prevent_destroy: true, ignore_changes: ["${y}"] }] },
  ),
  "an empty depends_on changes nothing": body("depends_on = [t.b]", "depends_on = []", { depends_on: ["${t.b}"] }),
  "providers go by alias": merged(
    'provider "p" { z = 1 }; provider "p" { alias = "far"; z = 1 }',
    'provider "p" { alias = "far"; z = 2 }',
    "provider/z",
    [1, 2],
  ),
  "an unaliased provider and terraform need no base": merged("", 'provider "p" {}; terraform {}', "*/@file", [
    "override.tf",
    "override.tf",
  ]),
  "locals go by name": merged("locals { a = 1 }; locals { b = 1 }", { locals: { b: 2 } }, "locals/@value", [
    { a: 1 },
    { b: 2 },
  ]),
  "required_providers go by provider": merged(
    'terraform { required_version = "1" }; terraform { required_providers { a = {version = "1"}; b = {source = "s"} } }',
    'terraform { required_version = "2"; required_providers { b = {version = "2"}; c = {} } }',
    "terraform/@value",
    [{ required_version: "2" }, { required_providers: [{ a: { version: "1" }, b: { version: "2" }, c: {} }] }],
  ),
  "a backend replaces cloud": merged("terraform { cloud {} }", 'terraform { backend "s3" {} }', "terraform/*/@name", [
    "s3",
  ]),
  "a backend replaces another": merged(
    'terraform { backend "a" {} }',
    'terraform { backend "b" {} }',
    "terraform/*/@name",
    ["b"],
  ),
  "overrides apply in name order, and a .tofu one hides its twin": {
    files: {
      "z.tf": "locals { a = 0; b = 0 }",
      "a_override.tf": "locals { a = 1; b = 1 }",
      "override.tf": "locals { b = 2 }",
      "override.tofu": "locals { a = 3 }",
    },
    run: "--merge locals/* z.tf",
    json: [3, 1],
  },
  "names are case-sensitive": {
    files: { "main.tf": "locals { a = 0 }", "OVERRIDE.tf": "locals { a = 1 }", "myoverride.tf": "locals { a = 2 }" },
    run: "--merge locals/a main.tf",
    json: [0],
  },
  "an item keeps the place where it is written": merged(
    inResource("x = 1"),
    `; ${inResource("x = 2")}`,
    "resource | [@file, x/@file, x/@line]",
    [["main.tf", "override.tf", 3]],
  ),
  "a default is converted to its own type first": {
    files: {
      "main.tf": 'variable "v" { type = set(string); default = [2, 1, 2] }; locals { v = var.v }',
      "override.tf": 'variable "v" { type = list(any) }',
    },
    run: "-e locals/v .",
    json: [["1", "2"]],
  },
  "no base": refused(inResource(""), 'resource "t" "b" {}', 'Did you mean resource "t" "a"?'),
  "no base for an alias": refused('provider "p" {}', 'provider "p" { alias = "x" }', 'the alias "x"'),
  "no such local": refused("locals { size = 1 }", "locals { sise = 2 }", 'Did you mean "size"?'),
  depends_on: refused(inResource(""), inResource("depends_on = [t.b]"), "depends_on"),
  "a condition": refused(inResource(""), inResource("lifecycle { postcondition {} }"), "postcondition"),
  "a validation": refused('variable "v" {}', 'variable "v" { validation {} }', "validation"),
  "a default that does not fit": refused('variable "v" { default = "x" }', 'variable "v" { type = number }', "var.v"),
  "a broken override leaves no result": {
    files: { "main.tf": "locals { a = 1 }", "override.tf": "locals { a = }" },
    run: "-e -r locals/a main.tf",
    out: "",
    err: "override.tf",
    status: 2,
  },
});
