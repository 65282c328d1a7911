// Shapes of configuration whose cost could grow faster than their size. bench/run.mjs says what a group exports.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** Each gives the files for a size. The query reads `x` in every instance. */
const SHAPES = {
  "element of a splat": (size) => ({
    "main.tf": `resource "box" "a" { count = ${size} }
resource "box" "b" {
  count = ${size}
  x     = element(box.a[*].id, count.index)
}`,
  }),
  "a typed map in each module": (size) => ({
    "terraform.tfvars": `sites = {\n${lines(size, (index) => `s${index} = { zone = "z${index}", port = 80 }`)}\n}`,
    "main.tf": `variable "sites" { type = map(object({ zone = string, port = number })) }
module "site" {
  source   = "./site"
  for_each = var.sites
  all      = var.sites
  name     = each.key
}`,
    "site/main.tf": `variable "all" { type = map(object({ zone = string })) }
variable "name" {}
resource "box" "a" { x = var.all[var.name].zone }`,
  }),
  "a merge and a search in each round of a loop": (size) => ({
    "main.tf": `locals { ports = {\n${lines(size, (index) => `s${index} = ${index}`)}\n} }
resource "box" "a" {
  x = [for name, _ in local.ports : merge(local.ports, { web = 80 })[name] if contains(keys(local.ports), name)]
}`,
  }),
  "a reference to each argument of a resource": (size) => ({
    "main.tf": `resource "box" "a" {\n${lines(size, (index) => `a${index} = ${index}`)}\n}
${lines(size, (index) => `resource "box" "b${index}" { x = box.a.a${index} }`)}`,
  }),
  "variables in .hclq.hcl": (size) => ({
    ".hclq.hcl": `deployment "d" {\nroot = "."\nvars = {\n${lines(size, (index) => `v${index} = ${index}`)}\n}\n}`,
    "main.tf": lines(size, (index) => `variable "v${index}" {}\nresource "box" "a${index}" { x = var.v${index} }`),
  }),
  "try of a missing instance": (size) => ({
    "main.tf": `resource "box" "a" { count = ${size} }
resource "box" "b" {
  count = ${size}
  x     = try(box.a[count.index + ${size}].id, null)
}`,
  }),
};

function command(shape, size) {
  const write = (top) => {
    for (const [path, text] of Object.entries(SHAPES[shape](size))) {
      mkdirSync(dirname(join(top, path)), { recursive: true });
      writeFileSync(join(top, path), `${text}\n`);
    }
  };
  return ({ hclq, input }) => hclq("-E", "-o", "jsonl", "resource/x", input(`${shape} ${size}`, write));
}

export const commands = Object.fromEntries(
  Object.keys(SHAPES).flatMap((shape) => [
    [`${shape}, 10,000`, command(shape, 10_000)],
    [`${shape}, 1,000`, command(shape, 1000)],
  ]),
);

export const ratios = Object.keys(SHAPES).map((shape) => [`${shape}, 10,000`, `${shape}, 1,000`]);
