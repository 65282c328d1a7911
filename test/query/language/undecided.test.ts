import { test } from "uvu";
import { table } from "./cases.js";
import { OPEN } from "./samples.js";

const files = { "main.tf": OPEN };
const one = { undecided: 1 };
const holds = (condition, results, more) => [`resource{${condition}} | @name`, results, more];

for (const [title, args] of [
  ["undecided as written", []],
  ["undecided with -e", ["-e"]],
]) {
  const rows = [
    holds("size = 'small'", ["known"], one),
    holds("size != 'small'", [], one),
    holds("size = 'x' && cpu = 3", []),
    holds("size = 'x' || cpu = 2", ["open"]),
    holds("!(size =~ 'x') && cpu", [], one),
    holds("size", ["known", "open"]),
    holds("!tags/Owner", [], one),
    holds("has(rule)", ["known"], one),
    holds("has((cpu,rule))", ["known", "open"]),
    holds("count(rule) = 1", ["known"], one),
    holds("length(all(rule)) = 1", ["known"], one),
    ["resource/size | @known", [true, false]],
    ["resource/tags/Owner", ["ann"], one],
    ["resource/tags/*", ["ann"], one],
    ["resource/zones[0]", [], one],
    ["resource/zones[*]", [], one],
    ["resource/zones{!@known}/@name", ["zones"]],
    ["**/Owner", ["ann"]],
    ["**{Owner}/@name", ["tags"]],
    ["**/tags/Owner", ["ann"], one],
    ["resource/rule/port", [22], one],
    ["resource/rule{port = 22}/port", [22]],
    ["resource/rule{zone = 'a'}", [], one],
    ["resource{size = 'x' || tags/Owner = 'ann'}[-1]/@name", [], { undecided: 2 }],
    ["$.resource.vm.*[*].tags.Owner", ["ann"], one],
    ["$.resource.vm.*[?(@.size == 'small')].size", ["small"], one],
    ["$..Owner", ["ann"]],
  ];
  table(title, files, rows, args);
}

const mode = (choice, more) => ({ args: ["--undecided", choice], ...more });
const SMALL = "resource{size = 'small'}";

table("the choice", files, [
  [`${SMALL} | @name`, ["known"], { ...one, says: "main.tf:16:1 resource.vm.open" }],
  [`${SMALL} | @name`, ["known"], { ...one, says: "pass -e" }],
  [`${SMALL} | @name`, ["known"], { ...one, says: "pass --var size=", args: ["-e"] }],
  [`${SMALL} | @name`, ["known", "open"], { args: ["--var", "size=small"] }],
  [`${SMALL} | @name`, ["known", "open"], mode("include")],
  [`${SMALL} | @name`, ["open"], mode("only")],
  [`${SMALL} | @name`, ["known"], mode("fail", { ...one, status: 3 })],
  [`${SMALL} | count()`, [1], { ...one, status: 3 }],
  [`${SMALL} | @name | collect()`, [["known"]], { ...one, status: 3 }],
  [`${SMALL} | group_by(@type) | count`, [1], { ...one, status: 3 }],
  [`${SMALL} | count()`, [1], mode("skip", one)],
  [`${SMALL} | count()`, [2], mode("include")],
  [`${SMALL} | count()`, [1], mode("only")],
  [`${SMALL} | last() | @name`, ["known"], { ...one, status: 3 }],
]);

table("dynamic blocks as written", files, [
  ["resource/dynamic:rule/content/port", [80]],
  ["resource:open/*{@kind = 'block'}/@type", ["dynamic"]],
  ["resource/r*/port", [22]],
]);

table(
  "types",
  files,
  [
    ["resource/zones/*", []],
    ["resource/zones/name", []],
    ["resource/zones{!name}", [], one],
  ],
  ["-e"],
);

table(
  "modules and instances",
  { "main.tf": 'module "far" { source = "a/b/c" }\nresource "vm" "a" { for_each = { k = 1 } }' },
  [
    ["resource/@name", ["a"], { ...one, args: ["--modules"] }],
    ["resource | @type", ["resource"], { ...one, args: ["--modules"] }],
    ["resource | @name | select(. = 'b')", [], { ...one, args: ["--modules"] }],
    ["resource | @address", ["module.far"], { args: ["--modules", "--undecided", "only"] }],
    ['resource["k"]/@name', [], { ...one, says: "--instances" }],
    ['resource["k"]/@key', ["k"], { args: ["--instances"] }],
    ['resource["j"]', [], { args: ["--instances"] }],
  ],
);

test.run();
