import { table } from "../../../table.js";
import { include, onUnit } from "./units.js";

const merged = (strategy, root, unit, query, json, more = {}) => ({
  files: { "root.hcl": root, "u/terragrunt.hcl": `${include(strategy)}; ${unit}` },
  run: onUnit(query),
  json,
  ...more,
});
const inputs = (strategy, root, unit, want) =>
  merged(strategy, `inputs = ${root}`, `inputs = ${unit}`, "inputs", [want]);
const refused = (strategy, root, unit, err) => merged(strategy, root, unit, ".", undefined, { err, status: 2 });

table("Terragrunt: merging inputs", {
  "shallow, by top-level key": inputs("shallow", "{a = 1, m = {x = 1}, n = 1}", "{m = {y = 2}, n = null}", {
    a: 1,
    m: { y: 2 },
    n: null,
  }),
  "deep, maps at any depth": inputs("deep", "{m = {x = {p = 1}, y = 1}}", "{m = {x = {q = 2}}}", {
    m: { x: { p: 1, q: 2 }, y: 1 },
  }),
  "deep, lists and sets with repeats": inputs(
    "deep",
    '{l = [1], s = toset(["b", "a"])}',
    '{l = [2, 1], s = toset(["a"])}',
    {
      l: [1, 2, 1],
      s: ["a", "b", "a"],
    },
  ),
  "deep, anything else replaces": inputs(
    "deep",
    '{a = [1], b = "x", c = 1, d = true, e = {x = 1}, f = [1], g = null}',
    '{a = null, b = "", c = 0, d = false, e = "s", f = {}, g = [1]}',
    { a: null, b: "", c: 0, d: false, e: "s", f: {}, g: [1] },
  ),
  "deep, a list over a string": refused("deep", 'inputs = {a = "s"}', "inputs = {a = []}", [
    "Cannot merge",
    "root.hcl:1",
  ]),
  "deep, a list over a map": refused("deep", "inputs = {a = {x = 1}}", "inputs = {a = [1]}", "Cannot merge"),
  "computed inputs": merged(
    "deep",
    "locals { all = {m = {x = 1}} }; inputs = local.all",
    "locals { all = {m = {y = 2}} }; inputs = merge(local.all, null, {b = 2})",
    "inputs",
    [{ m: { x: 1, y: 2 }, b: 2 }],
  ),
  "null inputs": inputs("shallow", "{a = 1}", "null", { a: 1 }),
  "inputs that are no map": refused("shallow", "inputs = {}", "inputs = [1]", "must be a map"),
  no_merge: inputs("no_merge", "{a = 1}", "{b = 2}", { b: 2 }),
  "another strategy": refused("deep_map_only", "inputs = {}", "", '"deep_map_only"'),
  "each include by its own strategy, from the last to the first": {
    files: {
      "a.hcl": 'inputs = {l = ["a"], x = "a", y = "a"}',
      "b.hcl": 'inputs = {l = ["b"], x = "b"}',
      "u/terragrunt.hcl": `include "a" { path = "../a.hcl"; merge_strategy = "deep" }; include "b" { path = "../b.hcl" }
        inputs = {l = ["u"]}`,
    },
    run: onUnit("inputs"),
    json: [{ l: ["a", "u"], x: "b", y: "a" }],
  },
  "an autoinclude beats the unit": {
    files: { "u/terragrunt.hcl": "inputs = {a = 1, b = 1}", "u/terragrunt.autoinclude.hcl": "inputs = {a = 2}" },
    run: ["-e", "inputs", "u/terragrunt.hcl"],
    json: [{ a: 2, b: 1 }],
  },
  "numbers are shown as doubles": {
    files: { "u/terragrunt.hcl": "inputs = {m = {third = 1 / 3}}" },
    run: onUnit("inputs/m/third", "-r"),
    out: "0.3333333333333333\n",
  },
});

const GENERATE = 'generate "g" { path = "a.tf"; if_exists = "skip"; contents = "" }';
const DEPENDENCY = 'dependency "d" { config_path = "../d"; skip_outputs = true; mock_outputs = {l = [1]} }';
const MOCK = 'dependency "d" { mock_outputs = {l = [2]} }';
const TERRAFORM = `terraform { source = "s"; include_in_copy = ["i"]
  extra_arguments "a" { commands = ["root"] }; extra_arguments "b" { commands = ["root"] } }`;
const OWN_TERRAFORM = `terraform { source = null; include_in_copy = ["u"]
  extra_arguments "c" { commands = ["unit"] }; extra_arguments "a" { commands = ["unit"] } }`;
const retry = (name, pattern) => `retry "${name}" { retryable_errors = ["${pattern}"] }`;
const ERRORS = [`errors { ${retry("a", "x")}; ${retry("b", "x")} }`, `errors { ${retry("a", "y")} }`];
const EXCLUDE = ["exclude { if = true; no_run = true }", "exclude { if = false }"];
const PATHS = ['dependencies { paths = ["a"] }', 'dependencies { paths = ["b", "a"] }'];

table("Terragrunt: merging blocks", {
  "remote_state is replaced whole": merged(
    "deep",
    'remote_state { backend = "s3"; config = {a = 1} }',
    'remote_state = {backend = "local", config = {b = 2}}',
    "remote_state/config",
    [{ b: 2 }],
  ),
  "generate, twice under shallow": refused("shallow", GENERATE, GENERATE, ["Duplicate generate", "root.hcl:1"]),
  "generate, by name under deep": merged("deep", GENERATE, GENERATE.replace("a.tf", "b.tf"), "generate:g/path", [
    "b.tf",
  ]),
  "generate as an attribute": merged(
    "shallow",
    'locals { g = {a = {path = "x.tf"}} }; generate = local.g',
    GENERATE,
    "generate | [@name, path]",
    [
      ["g", "a.tf"],
      ["a", "x.tf"],
    ],
  ),
  "dependency, replaced under shallow": merged("shallow", DEPENDENCY, MOCK, "dependency:d/*", [{ l: [2] }]),
  "dependency, by attribute under deep": merged(
    "deep",
    DEPENDENCY,
    `${MOCK}; inputs = dependency.d.outputs`,
    "inputs",
    [{ l: [1, 2] }],
  ),
  "terraform under shallow": merged(
    "shallow",
    TERRAFORM,
    OWN_TERRAFORM,
    "terraform | [source, include_in_copy, extra_arguments/@name, extra_arguments:a/commands]",
    [["s", ["i"], ["a", "b", "c"], ["unit"]]],
  ),
  "terraform under deep": merged("deep", TERRAFORM, OWN_TERRAFORM, "terraform/include_in_copy", [["u", "i"]]),
  "dependencies under shallow": merged("shallow", ...PATHS, "dependencies/paths", [["a", "b"]]),
  "dependencies under deep": merged("deep", ...PATHS, "dependencies/paths", [["a", "b", "a"]]),
  "settings are inherited unless they are set": merged(
    "shallow",
    'iam_role = "r"; prevent_destroy = true; download_dir = "d"',
    'iam_role = ""; prevent_destroy = false',
    "[iam_role, prevent_destroy, download_dir]",
    [["r", false, "d"]],
  ),
  "exclude under shallow": merged("shallow", ...EXCLUDE, "exclude/*", [false]),
  "exclude under deep": merged("deep", ...EXCLUDE, "exclude/*", [false, true]),
  "errors under shallow": merged("shallow", ...ERRORS, "errors/retry/retryable_errors", [["y"]]),
  "errors under deep": merged("deep", ...ERRORS, "errors/retry/retryable_errors", [["x", "y"], ["x"]]),
  "locals are never merged": merged("deep", "locals { a = 1 }", "locals { b = 2 }", "locals/*", [2]),
  "JSON on both sides": {
    files: {
      "root.hcl.json": { terraform: { source: "s", extra_arguments: { a: { commands: ["plan"] } } }, inputs: { a: 1 } },
      "u/terragrunt.hcl": "inputs = {passed_over = true}",
      "u/terragrunt.hcl.json": {
        include: { path: "../root.hcl.json", expose: true },
        locals: { b: "${include.inputs.a + 1}" },
        terraform: { source: "own" },
        inputs: { b: "${local.b}" },
      },
    },
    run: onUnit("[inputs, terraform/source, terraform/extra_arguments:a/commands]"),
    json: [[{ a: 1, b: 2 }, "own", ["plan"]]],
  },
});

const PLACES = {
  "root.hcl": 'locals {\n  a = 1\n}\ninputs = {\n  a = local.a\n  l = [1]\n}\ngenerate = { g = { "path" : "g.tf" } }\n',
  "u/terragrunt.hcl":
    'include "root" {\n  path           = "../root.hcl"\n  merge_strategy = "deep"\n}\nlocals {\n  a = 2\n}\ninputs = { l = [run_cmd("x")] }\n',
};

table("Terragrunt: where merged values stand", {
  "@file and @line": {
    files: PLACES,
    run: onUnit("inputs | [a/@file, a/@line, l[*]/@file]"),
    json: [["root.hcl", 5, ["root.hcl", "u/terragrunt.hcl"]]],
  },
  "--why": {
    files: PLACES,
    run: onUnit("inputs/a", "-r", "--why"),
    out: "1\n",
    err: ["(root.hcl:5)", "local.a = 1 (root.hcl:2)"],
  },
  "the heading names the unit": { files: PLACES, run: onUnit("inputs/a"), out: "# root.hcl:5 inputs.a (u)\n1\n" },
  "--locate names the unit": {
    files: PLACES,
    run: onUnit("inputs/a", "--locate"),
    json: [{ address: "inputs.a", file: "root.hcl", line: 5, column: 3, root: "u", value: 1 }],
  },
  "printed as HCL": {
    files: PLACES,
    run: ["-e", "--root", ".", ".", "u/terragrunt.hcl"],
    out: `${PLACES["u/terragrunt.hcl"].replace(/inputs.*\n/, "")}inputs = {\n  a = 1\n  l = [1, run_cmd("x")]\n}\n\ngenerate "g" {\n  path = "g.tf"\n}\n`,
  },
  "an include does not use the unit's local of the same name": {
    files: PLACES,
    run: onUnit("locals/*{!@referrers}/@name"),
    json: ["a"],
  },
  "an include uses the unit's dependency": merged(
    "shallow",
    "inputs = {a = dependency.d.outputs.a}",
    `${MOCK}; inputs = {}`,
    "dependency/@referrers/@name",
    ["inputs"],
  ),
  "without -e, a unit is its text": {
    files: PLACES,
    run: ["--root", ".", "--resolve", "inputs/a", "u"],
    out: "",
    status: 1,
  },
  "an edit changes only the unit's text": {
    files: {
      "root.hcl": "inputs = {a = 1, b = 1}",
      "u/terragrunt.hcl": 'include {\n  path = "../root.hcl"\n}\ninputs = { b = 1 }\n',
    },
    run: "set --resolve --root . inputs/* 5 u/terragrunt.hcl",
    out: 'include {\n  path = "../root.hcl"\n}\ninputs = { b = 5 }\n',
  },
});
