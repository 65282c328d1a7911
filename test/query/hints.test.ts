// What a run says about a query that is valid but matched nowhere, and about the syntax of jq.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { query } from "../../index.js";
import { cases } from "../bin/cases.js";
import { folder } from "../bin/run.js";

const MAIN = `variable "locked" { default = false }
locals { broken = upper() }
resource "shed_barrow" "red" {
  wheel  = "rubber"
  host   = "h"
  oiled  = false
  locked = var.locked
  faulty = local.broken
  tags   = { Owner = "ops" }
  handle { grip = 1 }
}
resource "shed_ladder" "tall" {
  count = 2
  tags  = var.tags
}
module "store" { source = "./store" }
`;
const FILES = { "main.tf": MAIN };
const place = folder(FILES);

/** Each query, and what its hint must say. */
const HINTED = [
  ["resources", 'Did you mean "resource"?'],
  ["resource/wheeel", 'Did you mean "wheel"?'],
  ["resource:shed_barow", 'Did you mean "shed_barrow"?'],
  ["shed_barow.red", 'Did you mean "shed_barrow"?'],
  ["resource:red/tags/owner", 'Did you mean "Owner"?'],
  ["resource{whel = 'rubber'}", 'Did you mean "wheel"?'],
  ["resource{!whel}", 'Did you mean "wheel"?'],
  ["resource | {@name, wheeel}", 'Did you mean "wheel"?'],
  ["resource | sort_by(wheeel)", 'Did you mean "wheel"?'],
  ["var", 'Did you mean "variable"?'],
  ["resource/shed_ladder/tall", "resource:shed_ladder."],
  ["resource:shed_ladder | tall", "resource:shed_ladder:tall."],
  ["shed_ladder", "resource:shed_ladder."],
  ["resource:wheel", "Write resource/wheel."],
  ["grip", "resource/handle/grip"],
  ["resource{@type = 'shed_ladder'}", "@labels[0] = 'shed_ladder'"],
  ["resource{@type !~ '^shed_'}", "@labels[0] !~ '^shed_'"],
  ["resource | .type", "write @type"],
  ["keys", "keys(.)"],
  ["resource/tags | keys", "keys(.)"],
  ["resource/wheel | upper", "upper(.)"],
  ["resource | select(length > 1)", "length(.)"],
  ["resource/tags.length", "length(resource/tags)"],
  ["resource/tags | to_entries", "{key = @name, value = @value}"],
  ["resource/oiled | not", "Write ! before"],
  ["..", "write **"],
  ["local.elsewhere", "give the directory"],
  ["resource{var.locked}", "only from its top level"],
  ["shed_barrow.red.id", "provider computes"],
  ["terraform.workspace", "hclq eval terraform.workspace"],
  ["resource:tall[1]", "--instances"],
  ["module.store.arn", "hclq eval --modules 'module.store.arn'"],
  ["module.store.aws_s3_bucket.this", "pass --modules"],
];

for (const [text, says] of HINTED) {
  test(`hint: ${text}`, async () => {
    const loud = await place.hclq(text, "main.tf");
    assert.ok(loud.stderr.includes(says), loud.stderr);
    assert.is(loud.stderr.split("Warning:").length, 2, loud.stderr);
    const quiet = await place.hclq("-q", text, "main.tf");
    assert.not.match(quiet.stderr, "Warning");
    assert.is(loud.status, quiet.status);
  });
}

const UNHINTED = [
  "resource/port",
  "resource/nothing_like_it",
  "resource{!wheel}",
  "resource{wheel || wheels}",
  "resource{wheel = 'iron'}/host",
  "*{@type = 'resource'}",
  "resource{!name}",
  "resource{has(oiled)}",
  "resource{!oiled || oiled = false}",
  "module.store.version",
];

for (const text of UNHINTED)
  test(`no hint: ${text}`, async () => assert.is((await place.hclq(text, "main.tf")).stderr, ""));

const OTHER = { "other.tf": 'resource "a" "b" { wheeel = 1 }' };

cases("hints", FILES, {
  "a presence test meets false": {
    call: "-r resource{!oiled}/@name .",
    out: "tall\n",
    err: /at main\.tf:6 .*oiled != true.*has\(oiled\)/s,
  },
  "also in a quiet run": { call: ["-q", "resource | select(oiled)", "."], err: /presence test met false/ },
  "and through a variable": { call: "-er resource{locked}/@name .", out: "red\n", err: /locked != true/ },
  "a value that fails on trial is no fault": { call: "-er resource{faulty}/@name .", out: "red\n" },
  "a name in a later file is no typo": { files: OTHER, call: "-r resource/wheeel .", out: "1\n" },
  "an edit gets them": { call: "set --diff resource/whel x .", err: /Did you mean "wheel"/, status: 1 },
  "but not for what it creates": { call: "set --create --diff resource:red/wheels x .", out: /wheels/ },
  "the prompt gets them": { call: "repl .", stdin: "resources\n", err: /Did you mean "resource"/ },
});

test("hints: the library gives none", () => {
  assert.equal(query(MAIN, "resource{!oiled}/wheeel").diagnostics, []);
});

/** Each habit, a part of the spelling that its error shows, and a query in that spelling with its result. */
const FROM_JQ = [
  ['.a // "x"', "coalesce(", 'coalesce(absent, "x")', '"x"'],
  ['"\\(.text)!"', '"${…}"', '"${text}!"', '"ab!"'],
  ["list | map(. + 1)", "[for x in . :", "list | [for x in . : x + 1]", "[2,3]"],
  ["map(select(.a | test('x')))", "[for x in . :"],
  ["del(.text)", "hclq delete"],
  [".text |= 1", "hclq set"],
  [".text?", 'Leave the "?" out'],
  [".list[]?", 'Leave the "?" out'],
  ["select(.on | not)", "Write ! before", "select(!has(x)) | text", '"ab"'],
  ["if .on then 1 else 2 end", "? a : b"],
  [".text as $x | $x", "no variables"],
  ["[.text] | @csv", "-o csv"],
  [".list[1:2]", "slice(., from, to)", "list | slice(., 1, 2)", "[2]"],
  [".text[:1]", "substr(., from, length)", "text | substr(., 0, 1)", '"a"'],
  ["select(.list | length > 0)", "only between stages"],
  ['has("text")', "has(tags)", 'has(.["text"])', "true"],
  ['text | startswith("a")', "startswith(., 'text')", "text | startswith(., 'a')", "true"],
  ["text | sub('a', 'b')", "replace(., '/pattern/'", "text | replace(., '/a+/', 'b')", '"bb"'],
  ["with_entries(.)", "{for key, value in @value", "{for key, value in @value : key => 1}", '{"list":1,"text":1}'],
];

const plain = folder({ "a.hcl": 'text = "ab"\nlist = [1, 2]\n' });

for (const [habit, says, ours, result] of FROM_JQ) {
  test(`jq: ${habit}`, async () => {
    const { stderr, status } = await plain.hclq(habit, "a.hcl");
    assert.ok(stderr.includes(says), stderr);
    assert.is(status, 2);
    if (ours) assert.is((await plain.hclq("-c", ours, "a.hcl")).stdout, `${result}\n`);
  });
}

test("jq: its syntax in a string explains no other mistake", async () => {
  const { stderr } = await plain.hclq("text{. = 'a // b |= c?'", "a.hcl");
  assert.match(stderr, "Unclosed");
});

test.run();
