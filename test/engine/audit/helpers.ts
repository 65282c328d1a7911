import { folder } from "../../bin/run.js";

/** A rule block. The query is given as it is meant, without HCL's escapes. */
export const rule = (name, query, fields = {}) =>
  `rule ${JSON.stringify(name)} {\n${Object.entries({ message: "It is bad.", query, ...fields })
    .map(([field, text]) => `  ${field} = ${JSON.stringify(text).replaceAll("${", "$$${")}\n`)
    .join("")}}\n`;

/** A folder with a rule file, and ways to audit it. */
export function project(rules, files) {
  const place = folder({ "policy.rules": rules, ...files });
  const audit = (...args) => place.hclq("audit", "--rules", "policy.rules", ...args);
  async function report(...args) {
    const { stdout, stderr, status } = await audit("-o", "json", ...args);
    const parsed = JSON.parse(stdout);
    const brief = (list) => list.map(({ module, address }) => (module ? `${module} ${address}` : address));
    return { ...parsed, found: brief(parsed.findings), doubted: brief(parsed.undecided), stderr, status };
  }
  return { ...place, audit, report };
}

export const BAD = rule("bad", "resource{bad = true}");

export const bad = (name, more = "") => `resource "t" "${name}" {\n  bad = true\n${more}}\n`;

/** A rule with other tools' ids. */
export const aliased = (name, query, ...aliases) =>
  rule(name, query).replace(/}\n$/, `  aliases = ${JSON.stringify(aliases)}\n}\n`);

/** The files of a module that `terraform init` has installed for the call `module.far` in the folder `app`. */
export const downloaded = (text) => ({
  "app/.terraform/modules/far/main.tf": text,
  "app/.terraform/modules/modules.json": JSON.stringify({
    Modules: [{ Key: "far", Source: "acme/far/demo", Dir: ".terraform/modules/far" }],
  }),
});

export const FAR = 'module "far" {\n  source = "acme/far/demo"\n}\n';

/** A root module with the deployments `.:dev` and `.:prod`, which set `var.v`. */
export const twoDeployments = (text, dev, prod) => ({
  "main.tf": `variable "v" {}\n${text}`,
  "dev.tfvars": `v = ${dev}\n`,
  "prod.tfvars": `v = ${prod}\n`,
});
