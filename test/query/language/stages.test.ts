import { test } from "uvu";
import { table } from "./cases.js";

const files = {
  "a.hcl": 'r "x" { v = "b" }\nr "y" { v = 10 }\nr "z" { v = true }\n',
  "b.hcl": 'r "p" { v = 9 }\nr "q" {}\nr "s" { v = "b" }\n',
};

table("whole-stream stages", files, [
  ["r | count()", [6]],
  ["nothing | count()", [0]],
  ["nothing | collect()", [[]]],
  ["nothing | last()", []],
  ["r/v | collect()", [["b", 10, true, 9, "b"]]],
  ["r | first() | @name", ["x"]],
  ["r | last() | [@name, @file]", [["s", "b.hcl"]]],
  ["r | limit(4) | reverse() | @name", ["p", "z", "y", "x"]],
  ["r | limit(0)", []],
  ["r | limit($n) | count()", [2], { args: ["--arg", "n=2"] }],
  ["r/v | unique()", ["b", 10, true, 9]],
  ["[{a = 1, b = 2}, {b = 2, a = 1}, 1, '1'] | .[*] | unique() | count()", [3]],
  ["r | sort_by(v) | @name", ["q", "z", "p", "y", "x", "s"]],
  ['r | sort_by(v, "desc") | @name', ["x", "s", "y", "p", "z", "q"]],
  ["r | sort_by([@file, -@line]) | @name", ["z", "y", "x", "s", "q", "p"]],
  [
    "r | group_by(v) | [key, count]",
    [
      [null, 1],
      [true, 1],
      [9, 1],
      [10, 1],
      ["b", 2],
    ],
  ],
  ["r | group_by(v) | select(count > 1) | items[*]/@name", ["x", "s"]],
  ["r:x | group_by(@type)", [{ key: "r", count: 1, items: [{ type: "r", labels: ["x"], body: { v: "b" } }] }]],
  ["r | collect() | [.[0].v, .[0].body.v, .[0].labels]", [["b", "b", ["x"]]]],
  ["r | sort_by(abs(v)) | @name", ["q", "p", "y"], { undecided: 3, says: "fails for r.x" }],
]);

table("reading stops", { "a.hcl": "v = 1\n", "b.hcl": "v = 2\n", "c.hcl": "v = = 3\n" }, [
  ["v | first()", [1]],
  ["v | limit(2) | collect()", [[1, 2]]],
  ["v | last()", [2], { says: "c.hcl", status: 2 }],
]);

const module = {
  "main.tf": `variable "n" { default = 2 }
resource "vm" "a" {
  count = var.n
  size  = 1
  dynamic "disk" {
    for_each = [7]
    content { size = disk.value }
  }
}
module "m" { source = "./m" }`,
  "override.tf": 'resource "vm" "a" { size = 3 }',
  "m/main.tf": 'output "o" { value = 5 }',
};

table("transforms", module, [
  ["merge_overrides() | resource/size", [3]],
  ["merge_overrides() | overlay('resource.vm.a.size=4') | resource/size", [4]],
  ["resolve() | resource/count", [2]],
  ["expand() | resource/disk/size", [7]],
  [
    "merge_overrides() | instances() | resource | [@key, @address]",
    [
      [0, "resource.vm.a[0]"],
      [1, "resource.vm.a[1]"],
    ],
  ],
  ["modules() | output | [@module, value]", [["module.m", 5]]],
]);

const chain = (item, sign) => Array(10_000).fill(item).join(sign);

table("long chains", { "a.hcl": "r { v = 1 }\n" }, [
  [`r{${chain("v = 2", " || ")} || v}/v`, [1]],
  [`r | ${chain("v", " + ")}`, [10_000]],
  [chain("true", " = "), [true]],
  [`0 | ${chain(". + 1", " | ")}`, [10_000]],
  [`r${chain("/v/..", "")}/v`, [1]],
]);

test.run();
