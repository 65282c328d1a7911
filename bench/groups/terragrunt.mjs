// How the cost grows with the number of Terragrunt units. bench/run.mjs says what a group exports.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { generateModule } from "../generate.mjs";

const UNITS_OF_A_STAGE = 20;

const ROOT = `locals {
  stage = read_terragrunt_config(find_in_parent_folders("stage.hcl")).locals.name
  ports = read_terragrunt_config(find_in_parent_folders("ports.hcl")).locals.by_unit
}

remote_state {
  backend  = "s3"
  generate = { path = "backend.tf", if_exists = "overwrite" }
  config   = { bucket = "state-\${local.stage}", key = path_relative_to_include() }
}

inputs = {
  setting_0 = { ports = [local.ports[basename(get_terragrunt_dir())]] }
}
`;

const UNIT = `include "root" {
  path           = find_in_parent_folders("root.hcl")
  merge_strategy = "deep"
}

terraform {
  source = "../../../modules//service"
}

inputs = {
  setting_0 = { ports = [443] }
}
`;

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Units that share an include, a module, and a file that grows with their number. */
function generateUnits(top, count) {
  const ports = [];
  for (let index = 0; index < count; index++) {
    const stage = `stage-${Math.floor(index / UNITS_OF_A_STAGE)}`;
    write(join(top, "live", stage, "stage.hcl"), `locals {\n  name = "${stage}"\n}\n`);
    write(join(top, "live", stage, `unit-${index}`, "terragrunt.hcl"), UNIT);
    ports.push(`    unit-${index} = ${8000 + index}\n`);
  }
  write(join(top, "ports.hcl"), `locals {\n  by_unit = {\n${ports.join("")}  }\n}\n`);
  write(join(top, "root.hcl"), ROOT);
  generateModule(join(top, "modules", "service"), 5);
}

function units(count, flag, query) {
  return ({ hclq, input }) => {
    const top = input(`terragrunt-${count}`, (path) => generateUnits(path, count));
    return hclq(flag, "--root", top, "-o", "jsonl", query, flag === "-E" ? top : `${top}/live`);
  };
}

const RESOURCES = "resource | {@deployment, @id, ports = all(ingress/to_port)}";

export const commands = {
  "100 Terragrunt units, inputs": units(100, "-e", "inputs"),
  "1,000 Terragrunt units, inputs": units(1000, "-e", "inputs"),
  "100 Terragrunt units, -E": units(100, "-E", RESOURCES),
  "1,000 Terragrunt units, -E": units(1000, "-E", RESOURCES),
};

export const ratios = [
  ["1,000 Terragrunt units, inputs", "100 Terragrunt units, inputs"],
  ["1,000 Terragrunt units, -E", "100 Terragrunt units, -E"],
];
