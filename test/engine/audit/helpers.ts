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
