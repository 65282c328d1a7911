// How the cost grows with the number of deployments. bench/run.mjs says what a group exports.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { generateModule } from "../generate.mjs";

const SHARED_MODULES = 10;
const CALLS_OF_A_ROOT = 3;

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const call = (index) => `module "part_${index}" {
  source    = "../../modules/part-${index % SHARED_MODULES}"
  setting_0 = var.setting_0
}
`;

/** Roots of five services that each call three shared modules of ten, with a variable file for each environment. */
function generatePlatform(top, roots, environments) {
  for (let index = 0; index < Math.min(SHARED_MODULES, roots + CALLS_OF_A_ROOT - 1); index++)
    generateModule(join(top, "modules", `part-${index}`), 10);
  for (let index = 0; index < roots; index++) {
    const root = join(top, "stacks", `stack-${index}`);
    generateModule(root, 5);
    write(join(root, "calls.tf"), Array.from({ length: CALLS_OF_A_ROOT }, (_, next) => call(index + next)).join("\n"));
    for (let environment = 0; environment < environments; environment++)
      write(join(root, "env", `e${environment}.tfvars`), `setting_0 = { ports = [${8000 + environment}] }\n`);
  }
}

function deployments(roots, environments, ...flags) {
  return ({ hclq, input }) => {
    const top = input(`platform-${roots}-${environments}`, (path) => generatePlatform(path, roots, environments));
    return hclq(
      "-E",
      ...flags,
      "-o",
      "jsonl",
      "resource | {@deployment, @id, name, ports = all(ingress/to_port)}",
      top,
    );
  };
}

export const commands = {
  "1 deployment": deployments(1, 1),
  "10 deployments of one root": deployments(1, 10),
  "100 deployments": deployments(20, 5),
  "1,000 deployments": deployments(200, 5),
  "1,000 deployments, 1 thread": deployments(200, 5, "-j", "1"),
  "1,000 deployments, 2 threads": deployments(200, 5, "-j", "2"),
};

export const ratios = [
  ["10 deployments of one root", "1 deployment"],
  ["1,000 deployments", "100 deployments"],
  ["1,000 deployments, 2 threads", "1,000 deployments, 1 thread"],
];
