// The cost of working out what unknown keys could change in a whole-stream stage.
import { writeFileSync } from "node:fs";

const RESOURCES = 5000;

const GROUPED = "resource | group_by(key) | select(count > 0) | count()";

/** Resources that all have different keys. One in a hundred is unknown, if `unknown` is set. */
function grouped({ hclq, input }, unknown) {
  const keyOf = (index) => (unknown && index % 100 === 0 ? `var.key_${index}` : `"key-${index}"`);
  const resource = (index) => `resource "example_thing" "r${index}" {\n  key = ${keyOf(index)}\n}\n`;
  const text = Array.from({ length: RESOURCES }, (_, index) => resource(index)).join("");
  const path = input(unknown ? "unknown-keys.tf" : "known-keys.tf", (path) => writeFileSync(path, text));
  return hclq("--undecided", "skip", GROUPED, path);
}

export const commands = {
  "group_by with unknown keys": (bench) => grouped(bench, true),
  "group_by with known keys": (bench) => grouped(bench, false),
};

export const ratios = [["group_by with unknown keys", "group_by with known keys"]];
