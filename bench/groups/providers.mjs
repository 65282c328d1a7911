// The cost of allowing for providers' conversions, in a module where every value depends on one.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

const PAIRS = 3000;

/** Pairs of resources, of which the second reads a list and a number of the first. */
function pairs({ hclq, input }, type) {
  const pair = (index) => `
resource "${type}" "first_${index}" {
  input = { zones = ["west", "east"], port = ${index} }
}

resource "${type}" "second_${index}" {
  input = "\${join(",", sort(${type}.first_${index}.input.zones))}:\${${type}.first_${index}.input.port}"
}
`;
  const text = Array.from({ length: PAIRS }, (_, index) => pair(index)).join("");
  const path = input(`${type}/main.tf`, (path) => {
    mkdirSync(dirname(path));
    writeFileSync(path, text);
  });
  return hclq("-e", "-o", "jsonl", "resource", path);
}

export const commands = {
  "converted arguments": (bench) => pairs(bench, "example_thing"),
  "arguments that keep their types": (bench) => pairs(bench, "terraform_data"),
};

export const ratios = [["converted arguments", "arguments that keep their types"]];
