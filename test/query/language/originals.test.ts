// A block or attribute keeps its facts on its way through lists, and functions get what they want of a path.
import { test } from "uvu";
import { table } from "./cases.js";

const MAIN = `variable "used" {}
variable "unused" {}
locals {
  b = "x"
  a = "y"
  c = "x"
}
resource "t" "one" {
  wheel = "rubber"
  loads = ["sand",
           "clay"]
  tags  = { Owner = "ops" }
  size  = var.used
  door { width = 1 }
  door { width = 2 }
}
resource "t" "two" {
  wheel = "rubber"
  dynamic "door" {
    for_each = var.used
    content {}
  }
}
resource "u" "three" { wheel = "wooden" }
`;
const FILES = { "main.tf": MAIN };

const names = (list, ...expected) => [`locals | ${list} | .[*]/@name`, expected];
const lost = (query) => [query, [], { says: "it is not known which node", undecided: 1, status: 2 }];

table("facts in lists", FILES, [
  ["resource/wheel | group_by(.) | all(items[*]/@line)", [[9, 18], [24]]],
  ["resource/wheel | collect() | .[1]/@address", ["resource.t.two.wheel"]],
  ["resource/wheel | collect() | .[*] | upper(.) | @line", [9, 18, 24]],
  ["resource/wheel | collect() | element(., 2) | @line", [24]],
  ["locals | [for entry in all(*) : entry][1] | [@name, @line]", [["a", 5]]],
  ["locals | {for entry in all(*) : entry/@name => entry}.c | @line", [6]],
  ["locals | [for entry in all(*) : entry][*] | .[*]/@line", [4, 5, 6]],
  ["locals | [for entry in all(*) : {held = entry}][*].held | .[*]/@line", [4, 5, 6]],
  ["resource:one | distinct(all(size))[*]/@name", [], { undecided: 1, status: 3 }],
  ["resource | upper(wheel) | collect() | .[*]/@name", ["one", "two", "three"]],
  ["resource/tags | collect() | .[*]/Owner/@address", ["resource.t.one.tags.Owner"]],
  [
    "resource/wheel | group_by(.) | {first = items[0]} | first | [@name, @line]",
    [
      ["first", 9],
      ["first", 24],
    ],
  ],
  ["locals | [for entry in all(*) : entry/@name]", [["b", "a", "c"]]],
  ["locals | [for entry in all(*) : entry/@line if entry/@name != 'a']", [[4, 6]]],
  ["locals | [for x in [a] : [[for x in [b] : x/@name], x/@name]]", [[[["b"], "a"]]]],
  ["locals | {for entry in all(*) : entry => entry...} | x[*]/@name", ["b", "c"]],
  ["locals | {for entry in all(*) : entry/@name => entry} | c/@line", [6]],
  ["resource:one | [for load in loads : load/@line]", [[10, 11]]],
  ["resource:one | [for key, value in tags : value/@line]", [[12]]],
  names("[for entry in all(*) : entry if entry = 'x']", "b", "c"),
  names("concat([c], all(a))", "c", "a"),
  names("flatten([[c], [[a], b]])", "c", "a", "b"),
  names("concat([[c], [a]]...)", "c", "a"),
  names("reverse(all(*))", "c", "a", "b"),
  names("slice(all(*), 1, 3)", "a", "c"),
  names("(a = 'y' ? all(*) : [])", "b", "a", "c"),
  names("sort([a, b])", "b", "a"),
  ["resource:one | flatten([loads, wheel])[*]/@line", [10, 11, 9]],
  ["variable | concat(all(.))[*]{!@referrers} | @address", ["variable.unused"]],
  ["concat(variable, resource)[*]:t/@name", ["one", "two"]],
  ["concat(resource:one)[*]/wheel/@line", [9]],
  ["concat(resource:one)[*]/door[1]/width/@line", [15]],
  ["chunklist(variable, 1)[1][0]/@name", ["unused"]],
  // Two of them have this value.
  lost("locals | sort(all(*))[0]/@name"),
  ["locals | sort(all(*))[0]/@file", ["main.tf"]],
  // A computed value keeps the position of the input.
  ["resource:one | split('b', wheel)[0]/@line", [8]],
  ["resource:one | coalesce(wheel, 'x') | @line", [8]],
  // The group's certain members answer, whatever joins them.
  ["resource{wheel = 'wooden' || size = 1}/wheel | collect() | .[*]{@line = 24}", ["wooden"]],
]);

table("a path as an argument", FILES, [
  ["resource:three | [length(.), keys(.), values(.), lookup(., 'wheel', 0)]", [[1, ["wheel"], ["wooden"], "wooden"]]],
  ["resource:one | [length(.), length(door), keys(door[0])]", [[5, 2, ["width"]]]],
  ["resource:one | length(door[0])", [1]],
  ["resource:two | lookup(., 'wheel', 0)", ["rubber"]],
  ["resource:two{lookup(., 'door', null) = null}", [], { undecided: 1 }],
  ["resource:two{length(.) = 2}", [], { args: ["-e"], undecided: 1 }],
  ["resource | group_by(@labels[0]) | length(items[*]/wheel)", [2, 1]],
  ["resource:one | [length(tags/*), join('-', tags/*), sum(door[0]/*), max(door[0]/*...)]", [[1, "ops", 1, 1]]],
  ["resource:one | [for owner in tags/* : upper(owner)]", [["OPS"]]],
  ["resource:one | [length(wheel), upper(tags/*), length(loa*)]", [[6, "OPS", 2]]],
]);

test.run();
