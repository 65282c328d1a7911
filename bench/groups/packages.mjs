// What the packages cost: Parsimmon's own combinators, cli-table3 and jsonpath-plus.
import { writeFileSync } from "node:fs";

/** A file that reads the same as HCL 1 and as HCL 2. */
function policies({ input }, count) {
  const block = (_, index) => `path "secret/${index}/*" {\n  capabilities = ["read", "list"]\n  ttl = ${index}\n}\n`;
  return input(`policies-${count}.hcl`, (path) => writeFileSync(path, Array.from({ length: count }, block).join("")));
}

const rows = (bench, format, count) => bench.hclq("-o", format, "path/capabilities", policies(bench, count));

export const commands = {
  "as HCL 1": (bench) => bench.hclq("--syntax", "hcl1", "path | count()", policies(bench, 20_000)),
  "as HCL 2": (bench) => bench.hclq("path | count()", policies(bench, 20_000)),
  "table of 20,000 rows": (bench) => rows(bench, "table", 20_000),
  "table of 2,000 rows": (bench) => rows(bench, "table", 2000),
  "CSV of 20,000 rows": (bench) => rows(bench, "csv", 20_000),
  "JSONPath filter": ({ hclq, tree }) => hclq("$..[?@.name == 'a'] | count()", tree()),
  "the same as a path": ({ hclq, tree }) => hclq("**{name = 'a'} | count()", tree()),
};

export const ratios = [
  ["as HCL 1", "as HCL 2"],
  ["table of 20,000 rows", "table of 2,000 rows"],
  ["table of 20,000 rows", "CSV of 20,000 rows"],
  ["JSONPath filter", "the same as a path"],
];
