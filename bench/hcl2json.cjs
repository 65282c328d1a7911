// Lists the resources of a tree with @cdktf/hcl2json.
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { parse } = require("@cdktf/hcl2json");

async function list(root) {
  const lines = [];
  for (const name of readdirSync(root, { recursive: true }).filter((each) => each.endsWith(".tf"))) {
    const { resource = {} } = await parse(name, readFileSync(join(root, name), "utf8")).catch(() => ({}));
    for (const [type, byName] of Object.entries(resource))
      for (const label of Object.keys(byName)) lines.push(`${name}: ${type}.${label}`);
  }
  console.log(lines.join("\n"));
}

list(process.argv[2]);
