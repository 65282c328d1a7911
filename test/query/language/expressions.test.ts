import { test } from "uvu";
import { table } from "./cases.js";
import { MAIN } from "./samples.js";

const files = { "main.tf": MAIN };
const holds = (condition, ...results) => [`resource{${condition}} | @name`, results];
const gives = (expression, value, more) => [`resource:web | ${expression}`, [value], more];

const MET_FALSE = { says: "A presence test met false" };

table("presence", files, [
  [...holds("encrypted", "web", "batch"), MET_FALSE],
  holds("note", "web"),
  holds("!note", "batch"),
  holds("note = null", "web", "batch"),
  holds("encrypted != true", "web"),
  [...holds("(encrypted) && !(disk || nothing)", "batch"), MET_FALSE],
  holds("encrypted ? true : false", "batch"),
  ["resource | select(encrypted && !note) | @name", ["batch"], MET_FALSE],
  gives("!encrypted", true),
]);

table("comparisons", files, [
  holds("port = 80", "web"),
  holds("cpu == '4.0'", "web"),
  holds("port = '80.0'"),
  holds("encrypted = 'true'", "batch"),
  holds("cpu = true"),
  holds("id = 9007199254740993", "web"),
  holds("id = 9007199254740992"),
  holds("disk/size = 20", "web"),
  holds("disk/size != 20", "batch"),
  holds("zones = 'b'", "web"),
  holds("zones != 'b'", "batch"),
  holds("zones = ['a', 'b']", "web"),
  holds("zones = ['a']"),
  holds("cpu = [2, 16]", "batch"),
  holds("tags = { Owner = 'bob' }", "batch"),
  holds("port > 9", "web"),
  holds("note < 1 || note >= 1 || zones > 0 || encrypted >= 0"),
  holds("cpu < memory", "web"),
  holds("nothing = memory"),
  holds("tags/Owner =~ 'n+$'", "web"),
  holds("zones !~ '^b'", "batch"),
  holds("cpu =~ '^\\d{2}$'", "batch"),
  ["resource{tags/Owner = ann}", [], { says: 'put it in quotes: "ann"' }],
]);

table("values", files, [
  gives("[nothing, cpu, disk/size, disk[0]]", [null, 4, [10, 20], [{ size: 10 }]]),
  gives("[all(nothing), all(cpu), count(disk), count(zones), has(note), has(nothing)]", [[], [4], 2, 1, true, false]),
  gives("[memory / cpu, memory * 2, 2*cpu, cpu - 1, -cpu, length(zones)/2]", [4, 32, 8, 3, -4, 1]),
  gives('jsondecode(policy)/Statement{Action = "*"}/Effect', "Allow"),
  gives("split('-', 'a-b')[1]", "b"),
  gives("[for d in disk : d/size if d.fast]", [20]),
  gives("[for d in disk : d/@line]", [21, 24]),
  gives("[for cpu in zones : [cpu, .cpu]]", [
    ["a", 4],
    ["b", 4],
  ]),
  gives("[for z in zones : count(zones{. = z})]", [1, 1]),
  gives("{for k, v in ports : v => k}", { http: "80" }),
  gives("max(disk/size...)", 20),
  gives("core::upper(@name)", "WEB"),
  gives('"${@name}:${tags/Owner}"', "web:ann"),
  gives("'${a}\\n'", "${a}\\n"),
  gives("$text", '"} | ${x}', { args: ["--arg", 'text="} | ${x}'] }),
  gives("reverse(zones)", ["b", "a"]),
]);

table("projections", files, [
  gives("{memory, @name, owner = tags/Owner, disk[0]/size}", { memory: 16, name: "web", owner: "ann", size: 10 }),
  gives('{"a b" = 1, c: cpu, (@name) = 2, tags["k8s.io/role"]}', { "a b": 1, c: 4, web: 2, "k8s.io/role": "node" }),
  gives("{\n  cpu\n  nothing,\n}", { cpu: 4, nothing: null }),
  ["{variable:size}", [{ variable: [{ type: "list(string)" }] }]],
  gives("{big = cpu = 4}", { big: true }),
]);

table("failures", files, [
  holds("startswith(subnet_id, 's')", "batch"),
  holds("!startswith(subnet_id, 's')", "web"),
  holds("length(zones) > 0", "web"),
  gives("[upper(nothing), lower(upper(nothing)), join('-', [nothing]), upper(tostring(nothing))]", [
    null,
    null,
    null,
    null,
  ]),
  gives("[coalesce(nothing, 1), try(upper(nothing), 2)]", [1, 2]),
  holds("upper(tags) = 'A' || cpu", "web", "batch"),
  ["resource{upper(zones) = 'A'}", [], { undecided: 1, says: "main.tf line 7" }],
  ["resource | upper(zones)", [null], { undecided: 1, says: "fails for resource.vm.web" }],
  ["resource:web{[absent]}", [], { undecided: 1, says: "A test is true or false" }],
  ["resource:web{true && {a = absent}}", [], { undecided: 1, says: "A test is true or false" }],
  ["resource:web{cpu + 1}", [], { undecided: 1, says: "A test is true or false" }],
  ["resource:web{port =~ join('', ['('])}", [], { undecided: 1, says: "Invalid pattern" }],
]);

test.run();
