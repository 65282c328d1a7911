import { table } from "../../table.js";
import { APP, call, GIT, NET } from "../../workspace/deployments/layouts.js";

const FILES = {
  ...GIT,
  "app/main.tf": `${APP}; ${call("../modules/store")}; locals { text = file("\${path.module}/../texts/\${var.team}.txt") }`,
  "app/env/common.tfvars": 'region = "r"',
  "app/env/dev.tfvars": 'team = "dev"',
  "app/env/prod.tfvars": 'team = "prod"',
  "app/README.md": "About.\n",
  "texts/dev.txt": "d\n",
  "texts/prod.txt": "p\n",
  "modules/store/main.tf": call("../disk"),
  "modules/disk/main.tf": NET,
  "net/main.tf": `${NET}; locals { rules = fileset(path.module, "rules/*.json") }`,
  "net/rules/a.json": {},
};
const APPS = ["app:dev", "app:prod"];

const reading = (listed, names, { files, args = [], ...more } = {}) => ({
  files: { ...FILES, ...files },
  stdin: listed,
  run: ["-E", "--files-from", "-", "@deployment | unique()", ...args],
  json: names,
  status: names.length > 0 ? 0 : 1,
  ...more,
});

table("a listed file stands for the deployments that read it", {
  "a root's module file": reading("net/main.tf", ["net"]),
  "a module that is called through another": reading("modules/disk/main.tf", APPS),
  "also an excluded one": reading("modules/disk/main.tf", APPS, { files: { ".hclq.hcl": 'exclude = ["modules"]' } }),
  "an override": reading("modules/store/override.tf", APPS, { files: { "modules/store/override.tf": "locals {}" } }),
  "an own variable file": reading("./app/env/prod.tfvars", ["app:prod"]),
  "a common one": reading("app/env/common.tfvars", APPS),
  "one that is loaded unasked": reading("net/a.auto.tfvars", ["net"], { files: { "net/a.auto.tfvars": 'cidr = "c"' } }),
  "a file that file() reads in one deployment": reading("texts/prod.txt", ["app:prod"]),
  "a file that fileset() lists": reading("net/rules/a.json", ["net"]),
  "the target of a link": reading("shared/tags.tf", ["net"], {
    files: { "shared/tags.tf": "locals {}" },
    links: { "net/tags.tf": "../shared/tags.tf" },
  }),
  "the configuration": reading(".hclq.hcl", [...APPS, "net"], { files: { ".hclq.hcl": "exclude = []" } }),
  "a directory": reading("modules", APPS),
  "no other file": reading("app/README.md\nLICENSE", []),
  "an empty list": reading("", []),
  "configuration that none reads is named": reading("x/a.hcl", [], {
    files: { "x/a.hcl": "a = 1" },
    err: "No deployment reads x/a.hcl",
  }),
  "so is a path from another working directory": reading("infra/net/main.tf", [], {
    err: "No deployment reads infra/net/main.tf",
  }),
  "--deployment picks among them": reading("modules/disk/main.tf", ["app:prod"], { args: ["--deployment", "*:prod"] }),
  "a path adds its own": reading("app/env/dev.tfvars", ["net", "app:dev"], { args: ["net"] }),
  "a variable file as a path": {
    files: FILES,
    run: ["-E", "@deployment", "app/env/prod.tfvars", "--exclude", "modules"],
    json: ["app:prod"],
  },
});

table("a deleted file stands for those that would have read it", {
  "a module file": reading("modules/disk/old.tf", APPS),
  "a whole module": reading("modules/gone/main.tf", ["net"], {
    files: { "net/gone.tf": call("../modules/gone") },
    err: "There is no directory modules/gone",
  }),
  "a common file": reading("app/env/secrets.tfvars", APPS),
  "a file that was loaded unasked": reading("net/terraform.tfvars", ["net"]),
  "the last variable file of a root": reading("net/prod.tfvars", ["net"]),
  "a file that fileset() listed": reading("net/rules/b.json", ["net"]),
  "but a deployment's own concerns no other": reading("app/env/qa.tfvars", []),
});

const UNITS = {
  "root.hcl":
    'locals { zone = read_terragrunt_config("${get_parent_terragrunt_dir()}/zone.hcl") }; inputs = { cidr = local.zone.locals.cidr }',
  "zone.hcl": 'locals { cidr = "c" }',
  "live/a/terragrunt.hcl":
    'include "root" { path = find_in_parent_folders("root.hcl") }; terraform { source = "../../modules//disk" }',
  "live/b/terragrunt.hcl":
    'include "root" { path = find_in_parent_folders("root.hcl") }; terraform { source = "../../modules//disk" }',
  "live/c/terragrunt.hcl": 'terraform { source = "../../modules//disk" }',
};

table("a Terragrunt unit reads", {
  "its own file": reading("live/b/terragrunt.hcl", ["live/b"], { files: UNITS }),
  "what it includes": reading("root.hcl", ["live/a", "live/b"], { files: UNITS }),
  "what that reads": reading("zone.hcl", ["live/a", "live/b"], { files: UNITS }),
  "its module": reading("modules/disk/main.tf", [...APPS, "live/a", "live/b", "live/c"], { files: UNITS }),
});
