import { table } from "../../table.js";
import { APP, BACKEND, call, deploys, GIT, NET } from "./layouts.js";

const FIXTURE = { "app/tests/basic/main.tf": call("../..", "size = 7") };
const LINKS = { "envs/dev/main.tf": "../../shared/main.tf", "envs/prod/main.tf": "../../shared/main.tf" };
const LINKED = {
  "shared/main.tf": APP,
  "envs/dev/terraform.tfvars": "size = 1",
  "envs/prod/terraform.tfvars": "size = 2",
};
const CHOSEN = 'variable "kind" { default = "a" }; module "m" { source = "../${var.kind}"; size = 5 }';

table("roots", {
  "a called module is none": deploys({ "app/main.tf": call("../m", "size = 3"), "m/main.tf": APP }, ["app 3 -"]),
  "unless it is named": deploys({ "app/main.tf": call("../m", "size = 3"), "m/main.tf": APP }, ["app 3 -", "m 0 -"], {
    args: ". m",
  }),
  "or has a backend": deploys({ "app/main.tf": `${BACKEND}; ${APP}`, ...FIXTURE }, ["app 0 -", "app/tests/basic 7 -"]),
  ...Object.fromEntries(
    ['backend"s3"{}', "backend s3 {}", 'backend /* */ "s3" {}', "cloud{}", "cloud/* */ {}"].map((block) => [
      `also one written as ${block}`,
      deploys({ "app/main.tf": APP, "app/state.tf": `terraform {\n${block}\n}`, ...FIXTURE }, [
        "app 0 -",
        "app/tests/basic 7 -",
      ]),
    ]),
  ),
  "or a cloud block in JSON": deploys(
    { "app/main.tf": APP, "app/state.tf.json": { terraform: { cloud: { organization: "x" } } }, ...FIXTURE },
    ["app 0 -", "app/tests/basic 7 -"],
  ),
  "or a file that is loaded unasked": deploys({ "app/main.tf": APP, "app/a.auto.tfvars": "size = 1", ...FIXTURE }, [
    "app 1 -",
    "app/tests/basic 7 -",
  ]),
  "the word backend alone makes none": deploys({ "app/main.tf": `${APP}; locals { backend = 1 }`, ...FIXTURE }, [
    "app/tests/basic 7 -",
  ]),
  "nor does the empty backend of a module that Terragrunt deploys": deploys(
    {
      "m/main.tf": `${BACKEND}; ${APP}`,
      "live/terragrunt.hcl": 'terraform { source = "../m" }; inputs = { size = 9 }',
    },
    ["live 9 -"],
  ),
  "a module that only one deployment's value calls is none": deploys(
    {
      "app/main.tf": CHOSEN,
      "app/one.tfvars": 'kind = "a"',
      "app/two.tfvars": 'kind = "b"',
      "a/main.tf": APP,
      "b/main.tf": APP,
    },
    ["app:one 5 -", "app:two 5 -"],
  ),
  "a module that only the default calls is one": deploys(
    { "app/main.tf": CHOSEN, "app/two.tfvars": 'kind = "b"', "a/main.tf": APP, "b/main.tf": APP },
    ["a 0 -", "app:two 5 -"],
  ),
  "a folder that others link to is none": deploys(LINKED, ["envs/dev 1 -", "envs/prod 2 -"], { links: LINKS }),
  "unless it is named, too": deploys(LINKED, ["shared 0 -"], { links: LINKS, args: "shared" }),
  "or has a file of its own": deploys(
    { ...LINKED, "shared/extra.tf": "locals {}" },
    ["envs/dev 1 -", "envs/prod 2 -", "shared 0 -"],
    { links: LINKS },
  ),
  "an environment that another links to stays one": deploys(
    { "prod/main.tf": APP, "prod/terraform.tfvars": "size = 2", "dev/terraform.tfvars": "size = 1" },
    ["dev 1 -", "prod 2 -"],
    { links: { "dev/main.tf": "../prod/main.tf" } },
  ),
  "a linked variable file is used where its link is": deploys(
    { "dev/main.tf": APP, "prod/main.tf": APP, "values/big.tfvars": "size = 9" },
    ["dev 0 -", "prod 9 -"],
    { links: { "prod/terraform.tfvars": "../values/big.tfvars" } },
  ),
  "a link that selects one of several files hides none": deploys(
    { "app/main.tf": APP, "envs/dev.tfvars": "size = 1", "envs/prod.tfvars": "size = 9" },
    ["app:dev 1 -", "app:prod 9 -"],
    { links: { "app/terraform.tfvars": "../envs/prod.tfvars" } },
  ),
  "the working directory is a dot": deploys({ "main.tf": APP, "prod.tfvars": "size = 2" }, [".:prod 2 -"]),
  "a named file gives only its own results, for each deployment": deploys(
    { "app/main.tf": APP, "app/net.tf": 'resource "box" "c" { shown = 1 }', "app/env/prod.tfvars": "size = 2" },
    ["app:prod 2 -"],
    { args: "app/main.tf" },
  ),
  "only configuration gives results": {
    files: {
      "main.tf": APP,
      "a.tfvars": "size = 1",
      "root.hcl": "x = 1",
      "a.tftest.hcl": "x = 1",
      "web.nomad": 'job "w" {}',
    },
    run: ["-E", "[@deployment, @file]", "."],
    json: [
      [".", "web.nomad"],
      [".:a", "main.tf"],
    ],
  },
  "an input with none is an error": deploys({ "prod.tfvars": "size = 1" }, [], { err: "No deployment", status: 2 }),
  "so is standard input": deploys({}, [], { args: "-", stdin: "locals {}", err: "no root module", status: 2 }),
  "and a path that does not exist": deploys({ "main.tf": APP }, [], {
    args: "gone",
    err: "Cannot read gone",
    status: 2,
  }),
});

const STACKS = { "stacks/api/main.tf": APP, "stacks/web/main.tf": APP, "stacks/net/main.tf": NET };

table("the owners of variable files", {
  "by the name of the file": deploys(
    {
      ...STACKS,
      "envs/dev/api.tfvars": "size = 1",
      "envs/prod/api.tfvars": "size = 2",
      "envs/prod/web.tfvars": "size = 3",
    },
    ["stacks/api:dev 1 -", "stacks/api:prod 2 -", "stacks/net -", "stacks/web:prod 3 -"],
  ),
  "with a common file in each environment's folder": deploys(
    {
      "stacks/api/main.tf": APP,
      "envs/global.tfvars": 'team = "all"; size = 9',
      "envs/dev/api.tfvars": "size = 1",
      "envs/prod/api.tfvars": "size = 2",
      "envs/prod/common.tfvars": 'team = "ops"',
    },
    ["stacks/api:dev 1 all", "stacks/api:prod 2 ops"],
  ),
  "by the name of its folder": deploys({ ...STACKS, "envs/web/prod.tfvars": "size = 3" }, [
    "stacks/api 0 -",
    "stacks/net -",
    "stacks/web:prod 3 -",
  ]),
  "by the variables that it sets": deploys({ ...STACKS, "envs/prod.tfvars": "size = 3" }, [
    "stacks/api:prod 3 -",
    "stacks/net -",
    "stacks/web:prod 3 -",
  ]),
  "only the nearest of those": deploys(
    { "a/stack/main.tf": APP, "b/stack/main.tf": APP, "a/envs/prod.tfvars": "size = 3" },
    ["a/stack:prod 3 -", "b/stack 0 -"],
  ),
  "a file outside the input is found": deploys(
    { ...GIT, ...STACKS, "envs/prod.tfvars": "size = 3" },
    ["stacks/api:prod 3 -"],
    { args: "stacks/api" },
  ),
  "but not above the root": deploys({ ...STACKS, "envs/prod.tfvars": "size = 3" }, ["stacks/api 0 -"], {
    args: "stacks/api",
  }),
  "nor taken from a nearer root outside the input": deploys(
    { ...GIT, "a/stack/main.tf": APP, "b/stack/main.tf": APP, "a/envs/prod.tfvars": "size = 3" },
    ["b/stack 0 -"],
    { args: "b/stack" },
  ),
  "--max-depth does not hide a root's files": deploys(
    { "main.tf": APP, "env/prod.tfvars": "size = 3" },
    [".:prod 3 -"],
    {
      args: ". --max-depth 1",
    },
  ),
  "--exclude does": deploys({ "main.tf": APP, "env/prod.tfvars": "size = 3" }, [". 0 -"], {
    args: ". --max-depth 1 --exclude env/prod.tfvars",
  }),
  "a file that no root takes is named": deploys(
    { ...STACKS, "envs/prod.tfvars": "sise = 3" },
    ["stacks/api 0 -", "stacks/net -", "stacks/web 0 -"],
    {
      err: "No deployment uses envs/prod.tfvars",
    },
  ),
  "so is one beside a called module": deploys(
    { "app/main.tf": `variable "size" { default = 3 }; ${call("../m")}`, "m/main.tf": APP, "m/big.tfvars": "size = 9" },
    ["app 0 -"],
    { err: "No deployment uses m/big.tfvars" },
  ),
  "and one that a module at the top takes from the root that it is for": deploys(
    { "versions.tf": "terraform {}", "app/main.tf": APP, "envs/prod.tfvars": "size = 3" },
    ["app 0 -"],
    { err: "No deployment uses envs/prod.tfvars" },
  ),
  "but no example or backend settings": deploys(
    { "app/main.tf": APP, "docs/example.tfvars": "x = <yours>\n", "state/a.tfvars": 'bucket = "b"' },
    ["app 0 -"],
  ),
  "one that does not parse is an error, also under no root": deploys(
    { "app/main.tf": APP, "envs/prod.tfvars": 'size = = "hunter"\n' },
    [],
    { err: ["on envs/prod.tfvars line 1", "deployment app:prod"], lacks: "hunter", status: 2 },
  ),
  "and where no deployment uses it": deploys(
    { "app/main.tf": call("../m"), "m/main.tf": APP, "m/a.tfvars": "size = = 1\n" },
    ["app 0 -"],
    { err: "on m/a.tfvars line 1", status: 2 },
  ),
});

const app = (files) => ({ "main.tf": APP, ...files });

table("the variable files of a root", {
  "JSON and endings": deploys(app({ "a.tfvars.json": { size: 1 }, "env/b.auto.tfvars": "size = 2" }), [
    ".:a 1 -",
    ".:b 2 -",
  ]),
  "they win over those that are loaded unasked": deploys(
    app({ "terraform.tfvars": 'size = 9; team = "t"', "a.tfvars": "size = 1" }),
    [".:a 1 t"],
  ),
  "examples are passed over, by whole words": deploys(
    app({
      "prod.example.tfvars": "size = 1",
      "Sample_2.tfvars": "size = 1",
      "my-template.tfvars": "size = 1",
      "sampler.tfvars": "size = 2",
    }),
    [".:sampler 2 -"],
  ),
  "so are backend settings": deploys(app({ "state/a.tfvars": 'key = "k"; region = "r"', "b.tfvars": 'colour = "r"' }), [
    ". 0 -",
  ]),
  "a backend's argument that is a variable makes none": deploys(
    { "main.tf": `${APP}; variable "bucket" {}`, "a.tfvars": 'bucket = "b"' },
    [".:a 0 -"],
  ),
  "a file that only looks like backend settings is named": deploys(
    app({ "a.tfvars": 'prefix = "p"; size = 1' }),
    [". 0 -"],
    {
      err: "No deployment uses a.tfvars",
    },
  ),
  "those of terraform test are none": deploys(
    app({ "tests/a.tftest.hcl": "run x {}", "tests/terraform.tfvars": "size = 1" }),
    [". 0 -"],
  ),
  "common files go under each": deploys(
    app({
      "globals.tfvars": 'team = "g"; size = 8',
      "env/secrets.tfvars": "size = 9",
      "env/a.tfvars": "size = 1",
      "b.tfvars": 'team = "b"',
    }),
    [".:a 1 g", ".:b 9 b"],
  ),
  "also from a folder of their own": deploys(app({ "all/base.tfvars": 'team = "g"', "env/a.tfvars": "size = 1" }), [
    ".:a 1 g",
  ]),
  "or are the only deployment's": deploys(app({ "common.tfvars": "size = 1", "secret.tfvars": 'team = "s"' }), [
    ". 1 s",
  ]),
  "one environment's secrets stay out of another": deploys(
    app({
      "dev/terraform.tfvars": "size = 1",
      "prod/terraform.tfvars": "size = 2",
      "prod/secrets.tfvars": 'team = "p"',
    }),
    [".:dev 1 -", ".:prod 2 p"],
  ),
  "folders with only common files are environments": deploys(
    app({ "dev/common.tfvars": "size = 1", "prod/common.tfvars": "size = 2" }),
    [".:dev 1 -", ".:prod 2 -"],
  ),
  "folders of files that set different variables are whole": deploys(
    app({
      "dev/a.tfvars": "size = 1",
      "dev/b.tfvars": 'team = "d"',
      "prod/a.tfvars": "size = 2",
      "prod/b.tfvars": 'team = "p"',
      "qa/a.tfvars": "size = 3",
    }),
    [".:dev 1 d", ".:prod 2 p", ".:qa 3 -"],
  ),
  "files that set the same are alternatives, named by their paths": deploys(
    app({
      "dev/eu.tfvars": "size = 1",
      "dev/us.tfvars": "size = 2",
      "prod/eu.tfvars": "size = 3",
      "prod/us.tfvars": "size = 4",
      "qa.tfvars": "size = 5",
    }),
    [".:dev/eu 1 -", ".:dev/us 2 -", ".:prod/eu 3 -", ".:prod/us 4 -", ".:qa 5 -"],
  ),
  "twins keep their endings": deploys(app({ "a.tfvars": "size = 1", "a.tfvars.json": { size: 2 } }), [
    ".:a.tfvars 1 -",
    ".:a.tfvars.json 2 -",
  ]),
  "one that does not parse stops only its own deployment": deploys(
    app({ "a.tfvars": "size = = 1\n", "b.tfvars": "size = 2" }),
    [".:b 2 -"],
    { err: ["on a.tfvars line 1", "This is in deployment .:a."], status: 2 },
  ),
  "so does a value of the wrong type": deploys(
    { "main.tf": APP.replace("default = 0", "type = number"), "a.tfvars": 'size = "big"', "b.tfvars": "size = 2" },
    [".:b 2 -"],
    { err: ["on a.tfvars line 1", "This is in deployment .:a."], status: 2 },
  ),
});

const TWO = {
  "live/app/main.tf": APP,
  "live/app/common.tfvars": 'team = "c"; size = 9',
  "live/app/dev.tfvars": "size = 1",
  "live/app/prod.tfvars": "size = 2",
  "live/web/main.tf": APP,
  "extra.vars": 'team = "x"',
};

table("picking", {
  "a star crosses slashes": deploys(TWO, ["live/app:prod 2 c"], { args: ". --deployment *:prod" }),
  "globs add up, in the order of the input": deploys(TWO, ["live/app:dev 1 c", "live/web 0 -"], {
    args: ". --deployment ./live/web --deployment *:{dev,qa}",
  }),
  "a glob matches the working directory": deploys({ "main.tf": APP }, [". 0 -"], { args: ". --deployment *" }),
  "a name with brackets is itself": deploys({ "a[1]/main.tf": APP }, ["a[1] 0 -"], { args: ". --deployment a[1]" }),
  "each glob must pick one": deploys(TWO, [], {
    args: ". --deployment live/web --deployment qa",
    err: ['No deployment matches "qa"', "live/app:dev, live/app:prod and live/web"],
    status: 2,
  }),
  "a name without its root gets the spelling that works": deploys(TWO, [], {
    args: ". --deployment prod",
    err: ['No deployment matches "prod"', "write '*:prod'"],
    status: 2,
  }),
  "flags apply last, to each": deploys(TWO, ["live/app:dev 5 x", "live/app:prod 5 x", "live/web 5 x"], {
    args: ". --var size=5 --var-file extra.vars",
  }),
  "an own file picks, and reaches no other root": deploys(TWO, ["live/app:prod 2 c", "live/web 0 -"], {
    args: ". --var-file ./live/app/../app/prod.tfvars",
  }),
  "a common file beside it stays below it": deploys(TWO, ["live/app:prod 2 c"], {
    args: "live/app --var-file live/app/common.tfvars --var-file live/app/prod.tfvars",
  }),
  "two own files pick two": deploys(TWO, ["live/app:dev 1 c", "live/app:prod 2 c"], {
    args: "live/app --var-file live/app/dev.tfvars --var-file live/app/prod.tfvars",
  }),
  "eval takes one": { files: TWO, run: "eval --deployment *:prod var.size", out: "2\n" },
  "and refuses several": {
    files: TWO,
    run: "eval -E var.size live/app",
    err: "live/app:dev and live/app:prod",
    status: 2,
  },
  "an edit has no -E": { files: TWO, run: "delete -E resource .", err: "no flag --deployments", status: 2 },
});
