// The parts that the tests of deployments build their repositories from.

/** A root or called module whose one resource shows its variables. */
export const APP = `variable "size" { default = 0 }; variable "team" { default = "-" }; variable "region" { default = "-" }
  resource "box" "b" { shown = "\${var.size} \${var.team}" }`;

/** A module with a variable that `APP` lacks. */
export const NET = 'variable "cidr" { default = "-" }; resource "box" "b" { shown = var.cidr }';

export const BACKEND = 'terraform { backend "s3" {} }';

export const call = (source, more = "") => `module "m" { source = "${source}"; ${more} }`;

/** Marks the top of the repository, and so hclq's root. */
export const GIT = { ".git/HEAD": "ref: refs/heads/main\n" };

/** A case that expects these lines: each result's deployment, then what its resource shows. */
export const deploys = (files, lines, { args = ".", ...more } = {}) => ({
  files,
  run: ["-E", "-r", 'resource:box | "${@deployment} ${shown}"', ...args.split(" ")],
  out: lines.map((line) => `${line}\n`).join(""),
  ...more,
});
