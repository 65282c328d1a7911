import { table } from "../../../table.js";
import { include, onUnit, undecided } from "./units.js";

const ABOVE = 'include "root" { path = find_in_parent_folders("root.hcl") }';
const DEEP = ABOVE.replace(" }", '; merge_strategy = "deep" }');
const OWN =
  'terraform { source = "tfr:///a/b/c" }; generate "g" { path = "g.tf" }; inputs = {size = 3, tags = {a = 1}, zones = [1]}';

const unit = (text) => ({ "u/terragrunt.hcl": text });
const certain = (text, query, json) => ({ files: unit(text), run: onUnit(query), json });

const QUERIES = [
  "inputs/x",
  "inputs{!x}",
  "inputs{x = 1}/size",
  "keys(inputs)",
  'lookup(inputs, "x", 1)',
  "remote_state",
  "remote_state/config/bucket",
  ".{!remote_state}",
  "generate:other",
  'generate{@name = "other"}',
  "count(generate)",
  "dependency.a.config_path",
  "terraform/extra_arguments:a",
  "keys(all(terraform)[0])",
  "keys(.)",
  "prevent_*",
  "**/x",
  "$.inputs.x",
  "$.remote_state",
  "$..x",
];

table(
  "Terragrunt: an unread include leaves undecided",
  Object.fromEntries(
    QUERIES.flatMap((query) => [
      [query, undecided(unit(`${ABOVE}; ${OWN}`), onUnit(query), "--root")],
      [`${query}, in a unit with nothing else`, undecided(unit(ABOVE), onUnit(query), "--root")],
    ]),
  ),
);

const TWO = {
  "root.hcl": 'inputs = {a = 1}; remote_state { backend = "s3" }',
  "u/terragrunt.hcl": `${include()}; include "later" { path = get_env("X") }`,
};

table("Terragrunt: what an unread include leaves certain", {
  "the unit's own keys": certain(`${ABOVE}; ${OWN}`, "[inputs/size, inputs/tags, terraform/source, generate:g/path]", [
    [3, { a: 1 }, "tfr:///a/b/c", "g.tf"],
  ]),
  "a block that no include can have": { ...certain(ABOVE, "resource", []), status: 1 },
  "under deep, a number": certain(`${DEEP}; ${OWN}`, "[inputs/size, inputs/tags/a]", [[3, 1]]),
  "under deep, no list": undecided(unit(`${DEEP}; ${OWN}`), onUnit("inputs/zones")),
  "under deep, no map": undecided(unit(`${DEEP}; ${OWN}`), onUnit("inputs/tags/b")),
  "under deep, no mock": undecided(
    unit(
      `${DEEP}; dependency "d" { skip_outputs = true; mock_outputs = {a = 1} }; inputs = {a = dependency.d.outputs.a}`,
    ),
    onUnit("inputs/a"),
  ),
  "all, if it is not merged": {
    ...certain(ABOVE.replace(" }", '; merge_strategy = "no_merge" }'), "inputs/x", []),
    status: 1,
  },
  "no input of an earlier include": undecided(TWO, onUnit("inputs/a"), "--env"),
  "no block of an earlier include": undecided(TWO, onUnit("remote_state/backend"), "--env"),
  "no feature": undecided(unit(`${ABOVE}; inputs = {a = try(feature.f.value, 1)}`), onUnit("inputs/a")),
  "what merge() lays over an unknown map": certain(
    'inputs = merge(yamldecode(sops_decrypt_file("s")), {a = 1})',
    "inputs/a",
    [1],
  ),
  "nothing that an unknown map is laid over": undecided(
    unit('inputs = merge({a = 1}, yamldecode(run_cmd("s")))'),
    onUnit("inputs/a"),
  ),
  "no generate block, if its attribute is unknown": undecided(
    unit('generate = jsondecode(run_cmd("s"))'),
    onUnit("generate:a"),
  ),
});

const broken = (files, err, more = {}) => ({ files, run: onUnit("inputs", "-q"), err, status: 2, ...more });

table("Terragrunt: faulty includes", {
  "one that is missing": undecided(unit(include()), onUnit("inputs/x"), "There is no file root.hcl"),
  "one above the root": {
    ...undecided(
      { "root.hcl": 'inputs = {x = "secret"}', ...unit(include()) },
      ["-e", "inputs/x", "u"],
      "outside the root",
    ),
    lacks: "secret",
  },
  "a link that leads out of the root": {
    ...undecided(
      { "far.hcl": 'inputs = {x = "secret"}', ...unit('include { path = "near.hcl" }') },
      ["-e", "inputs/x", "u/terragrunt.hcl"],
      "outside the root",
    ),
    links: { "u/near.hcl": "../far.hcl" },
    lacks: "secret",
  },
  "one that does not parse": broken({ "root.hcl": "inputs = {\n", ...unit(include()) }, "root.hcl line"),
  "one with no path": broken(unit("include { expose = true }"), 'needs a "path"'),
  "one that includes another": broken(
    { "root.hcl": 'include { path = "../b.hcl" }', "b.hcl": "", ...unit(include()) },
    "Nested include",
  ),
  "a cycle": broken(
    { "root.hcl": 'include { path = "../b.hcl" }', "b.hcl": 'include { path = "terragrunt.hcl" }', ...unit(include()) },
    "u/terragrunt.hcl → root.hcl → b.hcl → u/terragrunt.hcl",
  ),
  "a unit that includes itself": broken(
    unit('include { path = "terragrunt.hcl" }'),
    "u/terragrunt.hcl → u/terragrunt.hcl",
  ),
  "a cycle of read files": broken(
    {
      "a.hcl": 'locals { b = read_terragrunt_config("b.hcl") }',
      "b.hcl": 'inputs = read_terragrunt_config("a.hcl").locals',
      ...unit('inputs = read_terragrunt_config("../a.hcl").locals'),
    },
    "a.hcl → local.b → b.hcl → inputs → a.hcl",
  ),
  "two locals blocks": broken(unit("locals { a = 1 }; locals { b = 1 }; inputs = {}"), "one locals block"),
});
