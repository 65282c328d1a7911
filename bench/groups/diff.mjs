// What a diff costs beside a listing of the same tree. bench/run.mjs says what a group exports.
import { execFileSync } from "node:child_process";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateModule } from "../generate.mjs";

const ROOTS = 100;
const SHARED_MODULES = 10;
const EXTRA = 'resource "aws_sqs_queue" "extra" {\n  name = "extra"\n}\n';

const call = (index) => `module "part_${index}" {\n  source = "../../modules/part-${index % SHARED_MODULES}"\n}\n`;

/** A repository whose roots each call three shared modules, with some files changed since its commit. */
function generateRepository(top, changed) {
  for (let index = 0; index < SHARED_MODULES; index++) generateModule(join(top, "modules", `part-${index}`), 10);
  for (let index = 0; index < ROOTS; index++) {
    const root = join(top, "stacks", `stack-${index}`);
    generateModule(root, 5);
    writeFileSync(join(root, "calls.tf"), [0, 1, 2].map((next) => call(index + next)).join("\n"));
    writeFileSync(join(root, "prod.tfvars"), `setting_0 = { ports = [${8000 + index}] }\n`);
  }
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=bench", "-c", "user.email=bench@example.test", ...args], { cwd: top });
  git("init", "-q");
  git("add", ".");
  git("commit", "-q", "-m", "start");
  for (const path of changed) appendFileSync(join(top, path), EXTRA);
}

const oneRoot = ({ input }) => input("one-root-changed", (top) => generateRepository(top, ["stacks/stack-7/main.tf"]));

const ALL_MODULES = Array.from({ length: SHARED_MODULES }, (_, index) => `modules/part-${index}/main.tf`);

const allRoots = ({ input }) => input("all-roots-changed", (top) => generateRepository(top, ALL_MODULES));

export const commands = {
  "listing of 100 roots": (tools) => tools.hclq("-E", "-r", "resource/@id", oneRoot(tools)),
  "diff, 1 of 100 roots changed": (tools) => tools.hclq("diff", "--from", "HEAD", oneRoot(tools)),
  "diff, all 100 roots changed": (tools) => tools.hclq("diff", "--from", "HEAD", allRoots(tools)),
};

export const ratios = [
  ["diff, 1 of 100 roots changed", "listing of 100 roots"],
  ["diff, all 100 roots changed", "listing of 100 roots"],
];
