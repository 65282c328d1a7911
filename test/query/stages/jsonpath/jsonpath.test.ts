import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../../bin/run.js";
import { table } from "../../language/cases.js";
import { MAIN } from "../../language/samples.js";

table("JSONPath on blocks", { "main.tf": MAIN }, [
  ["$.resource.vm.*[*].cpu", [4, 16]],
  ["$..[?(@.size > 10 || @.to == 22)].* | collect()", [[22, 20, true]]],
  ["$..zones[-1]", ["b"]],
  ["$..zones[?(@=='a')]", ["a"]],
  ["$.resource.vm.web[0]['cpu','memory']", [4, 16]],
  ["$..tags['k8s.io/role']", ["node"]],
  ["$.resource.vm.*[?(@.disk[?(@.fast)])].cpu", [4]],
  ["$.constructor", []],
  ["resource | jsonpath('$.cpu') | @name", ["web", "batch"]],
  ["resource/cpu | $", [4, 16]],
  ["resource | $.disk[0].size", [10]],
]);

const DATA = String.raw`
marks = { "a^b" = 1, "a;b" = 2, "a,b" = 3, "it's" = 4, "*" = 5, "$" = 6, "a|b" = 7, "1:2" = 8, "0" = 9, "a-b" = 10, "é\n" = 11 }
ports = [10, 20, 30, 40]
limit = 3
rows = [
  { name = "ab", size = 1, on = false, tags = ["x", "y"], owner = { id = 9007199254740993 } },
  { name = "cde", size = 3, on = true, tags = [], owner = { id = 9007199254740992 }, length = 8 },
  { size = "3", note = null },
]
`;

table("JSONPath by RFC 9535", { "a.hcl": DATA }, [
  ["$.marks['a^b', 'a;b', 'a,b', \"it's\", 'it\\'s', '*', '$', 'a|b', '1:2']", [1, 2, 3, 4, 4, 5, 6, 7, 8]],
  ["$.marks['\\u00e9\\n']", [11]],
  ["$.marks['0']", [9]],
  ["$.marks[0]", []],
  ["$.ports['0']", []],
  ["$.rows[0].name[0]", []],
  ["$.ports.length", [4]],
  ["$.ports['length']", [4]],
  ["$.rows[0].name.length", [2]],
  ["$.rows[1]..length", [8, 0]],
  ["$.rows[?(@.tags.length > 1)].name", ["ab"]],
  ["$.rows[?(!@.tags.length && @.length)].name", ["cde"]],
  ["$.rows[*].length", [8]],
  ["$ .ports [ -1 , 0 , -5 ]", [40, 10]],
  ["$.ports[:0]", []],
  ["$.ports[::0]", []],
  ["$.ports[::-1]", [40, 30, 20, 10]],
  ["$.ports[2:0:-1, 3:]", [30, 20, 40]],
  ["$.rows[?@.size == $.limit].name", ["cde"]],
  ["$.rows[?@.size < '4'].size", ["3"]],
  ["$.rows[?@.on].size", [1, 3]],
  ["$.rows[?@.note].size", ["3"]],
  ["$.rows[?@.note == null].size", ["3"]],
  ["$.rows[?@.owner.id == 1 || @.note == null].size", ["3"]],
  ["$.rows[?@.owner.id > 9007199254740992].name", ["ab"]],
  ["$.rows[?length(@.name) == 3 || count(@.tags[*]) == 2].size", [1, 3]],
  ["$.rows[?match(@.name, 'cd')]", []],
  ["$.rows[?search(@.name, '\\\\p{Ll}d')].name", ["cde"]],
  ["$.rows[?value(@..id) == 9007199254740992].name", ["cde"]],
]);

table("what jsonpath-plus adds", { "a.hcl": DATA }, [
  ["$.rows[0].owner.*~", ["id"]],
  ["$..[?@ == 'y']^^.name", ["ab"]],
  ["$.rows[*].size@string()", ["3"]],
  ["$.rows[0].. | count()", [3]],
  ["$.rows.0[name,size]", ["ab", 1]],
  ["$.marks.a-b", [10]],
  ["$.marks.`a^b", [1]],
  ["$.ports[(@.length - 1)]", [40]],
  ["$.ports[?(@ % 20 === 0 && @property !== 1)]", [40]],
  ["$.rows[?(@.size === @root.limit && @parent.limit === $.limit && @parentProperty === 'rows')].name", ["cde"]],
  ["$.ports[?(@path === \"$['ports'][2]\")]", [30]],
  ["$.rows[?(@.name.match(/^C/i))].name", ["cde"]],
  ["$.rows[?(@.tags.includes('x') && @.tags.length === 2)].name", ["ab"]],
  ["$.rows[?(@.tags.reverse()[0] === 'y')].name", ["ab"]],
  ["$.rows[?(@.name && '@.a)] ab'.endsWith(@.name))].name", ["ab"]],
  ["$[?(@['a-b'] === 10 && @[\"it's\"] === 4 && @['é\\n'] === 11)]~", ["marks"]],
  ["$.rows[?(@.tags[0] === 'x' && '@root \"[(\\\\)]\\''.length === 13)].name", ["ab"]],
  ["$.rows[?@.tags[?(@ === 'x')]].name", ["ab"]],
]);

const refused = (path, says) => [path, [], { says, status: 2 }];

table("a JSONPath that is refused", { "a.hcl": DATA }, [
  refused("$.rows[?(@.name =~ /cd/)]", "Write [?(@.name.match(/cd/))]"),
  refused("$.rows[?@.name =~ 'cd']", "Write [?(search(@.name, 'cd'))]"),
  refused("$.rows[?(@.size = 1)]", 'written "=="'),
  refused("$.rows[?(@.name.length() > 1)]", "length(@.name)"),
  refused("$.rows[?(@.name == ab)]", "Text stands in quotes"),
  refused("$[?(@.a-b == 10)]", "@['a-b']"),
  refused("$.rows[?(@.name.startswith('a'))]", "no method startswith()"),
  refused("$.rows[?(@.owner.id === 1 || @.note === null)]", "fails for $['rows'][2]"),
  refused("$.rows[?(@.name.match('('))]", "Invalid regular expression"),
  refused("$.rows[?(@.owner.id === 9007199254740993)]", "would round"),
  refused("$.rows[?(@.tags[?(@ == 'x')] && @.size === 1)]", "Write == for ==="),
  refused("$.rows[?(@.tags.0 === 'x')]", "@.a[0]"),
  refused("$.rows[?(@.tags[@.tags.length - 1] === 'y')]", "@.a.at(-1)"),
  refused("$.rows[?@.tags[*] == 'x']", "nest a filter"),
  refused("$.rows[?length(@.name)]", "no test"),
  refused("$.rows[?match(@.name, '\\\\w+')]", "[A-Za-z0-9_] for \\w"),
  refused("$.rows[?(@.constructor.constructor('return true')())]", "no method constructor()"),
  refused("$.rows[?(typeof process == 'object')]", '"process" has no meaning'),
  refused("$.marks.a,b", "['a.b']"),
  refused("$.ports.[0]", "follow the dot"),
  refused("$.ports[01]", 'closing "]"'),
  refused("$.ports[9007199254740992]", "at most"),
  refused(`$[?${"(".repeat(5000)}@${")".repeat(5000)}]`, "256 levels"),
  refused(`$[?(@ === ${"[".repeat(5000)}${"]".repeat(5000)})]`, "256 levels"),
]);

const OPEN = `variable "u" {}
resource "gate" "a" {
  tags  = var.u
  zones = toset(["z", "\${var.u}a"])
  door { locked = true }
  dynamic "door" {
    for_each = var.u
    content { locked = false }
  }
}
resource "wall" "a" {
  count = var.u
  size  = 1
}
`;
const one = { undecided: 1 };

table(
  "JSONPath and unknown values",
  { "main.tf": OPEN },
  [
    ["$.resource.gate.*[*].door[?(@.locked == false)]", [], { ...one, says: "var.u has no value" }],
    ["$.resource.gate.*[*].door[*].locked", [true], one],
    ["$..locked", [true], one],
    ["$..[?@.locked == false]", [], one],
    ["$..door[0].locked", [], { undecided: 2 }],
    ["$.resource.gate.*[?@.door]^~", ["a"]],
    ["$.resource.gate.*[?count(@.door[*]) == 1]", [], one],
    ["$.resource.gate.*[?(@.door.length === 1)]", [], one],
    ["$.resource.gate.*[*].window", []],
    ["$.resource.gate.*[?@.tags]^~", ["a"]],
    ["$.resource.gate.*[?@.tags.Owner]", [], one],
    ["$.resource.gate.*[?(@.tags.Owner === 'ann')]", [], one],
    ["$.resource.gate.*[?@.tags.Owner && @.window]", []],
    ["$.resource.gate.*[*].tags..Owner", [], one],
    ["$.resource.gate.*[*].zones[0]", [], one],
    ["$.resource.wall.*[?@.size == 1]", [], { ...one, args: ["--instances"] }],
    ["$.resource.wall.*[?@.size == 2]", [], { args: ["--instances"] }],
  ],
  ["-e"],
);

table("JSONPath and a dynamic block as written", { "main.tf": OPEN }, [
  ["$.resource.gate.*[*].door[*].locked", [true], { ...one, says: "pass -e" }],
  ["$..dynamic.door[*].content[*].locked", [false]],
]);

test("JSONPath keeps all the digits of a number", async () => {
  const { stdout } = await folder({ "main.tf": MAIN }).hclq("-r", "$..id");
  assert.is(stdout, "9007199254740993\n");
});

test("a mistake in a JSONPath is marked where it stands in the query", async () => {
  const { stderr } = await folder().hclq("a | jsonpath('$[?@.a = 1]')");
  assert.match(stderr, "1: a | jsonpath('$[?@.a = 1]')\n                           ^\n");
});

test("a JSONPath that fails in an audit does not quote a sensitive output", async () => {
  const place = folder({
    "main.tf": 'output "o" {\n  value = "(walrus"\n  sensitive = true\n}\n',
    "a.rules": `rule "r" {\n  query = "$.output.o[?(@.value.match(@.value))]"\n  message = "m"\n}\n`,
  });
  const { stdout, stderr, status } = await place.hclq("audit", "--rules", "a.rules", "main.tf");
  assert.match(stderr, "It fails on a sensitive value.");
  assert.not.match(stdout + stderr, "walrus");
  assert.is(status, 2);
});

test.run();
