// The built-in rules. bench/run.mjs says what a group exports.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SMALL_FILE = `variable "name" {
  type = string
}

resource "aws_s3_bucket" "logs" {
  bucket = var.name
}

resource "aws_db_instance" "orders" {
  engine              = "postgres"
  publicly_accessible = true
}
`;

function writeSmallModule(path) {
  mkdirSync(path);
  writeFileSync(join(path, "main.tf"), SMALL_FILE);
}

const silencedDatabase = (index) => `#trivy:ignore:AWS-0180
resource "aws_db_instance" "db${index}" {
  #checkov:skip=CKV_AWS_17:agreed
  publicly_accessible = true
}
`;

function auditSilenced({ hclq, input }, count) {
  function write(path) {
    mkdirSync(path);
    writeFileSync(join(path, "main.tf"), Array.from({ length: count }, (_, index) => silencedDatabase(index)).join(""));
  }
  return hclq("audit", "--only", "AWS-0180", input(`silenced ${count}`, write));
}

const audit = ({ hclq, tree }, ...flags) => hclq("audit", ...flags, "-o", "json", tree());

/** Trivy then runs the checks that are built into it. It still tries to download remote modules, which hclq does not. */
const NO_UPDATES = ["--skip-check-update", "--skip-version-check", "--disable-telemetry"];

export const commands = {
  "built-in rules": (bench) => audit(bench),
  "all built-in rules": (bench) => audit(bench, "--only", "*"),
  "1 built-in rule": (bench) => audit(bench, "--only", "AWS-0180"),
  "built-in rules, one small file": ({ hclq, input }) => hclq("audit", input("small-module", writeSmallModule)),
  "ignore comments, 10,000 blocks": (bench) => auditSilenced(bench, 10_000),
  "ignore comments, 1,000 blocks": (bench) => auditSilenced(bench, 1000),
  "trivy config": ({ trivy, tree }) =>
    trivy && [
      trivy,
      "config",
      ...NO_UPDATES,
      "--quiet",
      "--misconfig-scanners",
      "terraform",
      "--format",
      "json",
      tree(),
    ],
};

export const ratios = [
  ["built-in rules", "1 built-in rule"],
  ["all built-in rules", "1 built-in rule"],
  ["built-in rules, one small file", "node -p 1"],
  ["ignore comments, 10,000 blocks", "ignore comments, 1,000 blocks"],
  ["trivy config", "built-in rules"],
];
