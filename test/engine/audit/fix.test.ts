import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { audit, memoryHost } from "../../../index.js";
import { folder } from "../../bin/run.js";
import { project } from "./helpers.js";

const test = suite("audit --fix");

const fixing = (name, query, fix) =>
  `rule "${name}" {\n  message = "m"\n  query = ${JSON.stringify(query)}\n  fix {\n    ${fix}\n  }\n}\n`;

const LOCK = fixing("unlocked", "resource{locked != true}", "set = { locked = true }");

const shed = (body, name = "a") => `resource "shed" "${name}" {\n${body.replace(/^(?=.)/gm, "  ")}}\n`;

async function fixed(rules, files, ...flags) {
  const place = project(rules, files);
  const run = await place.audit("--fix", "-i", ...flags, ...(flags.includes("app") ? [] : ["."]));
  return { ...run, text: (name = "main.tf") => readFileSync(join(place.path, name), "utf8") };
}

const DOOR = 'set = { "door/bolt/closed" = true }';

/** A query, a fix, and the body of the resource before and after. */
const EDITS = [
  ["resource{locked != true}", "set = { locked = true }", "locked = false # why\n", "locked = true # why\n"],
  ["resource{locked != true}", "set = { locked = true }", "size = 1\n", "size   = 1\nlocked = true\n"],
  ["resource/locked{. = false}", "set = { locked = true }", 'locked = "false"\n', "locked = true\n"],
  ["resource{!door}", DOOR, "", "door {\n  bolt {\n    closed = true\n  }\n}\n"],
  ["resource{!door/bolt}", DOOR, "door = {\n}\n", "door = {\n  bolt = {\n    closed = true\n  }\n}\n"],
  ["resource{!door}", 'set = { "door.a" = 1, "door.b" = 2 }', "", "door {\n  a = 1\n  b = 2\n}\n"],
  ["resource{!tags}", `set = { "tags['Owner']" = "\\"a\\"" }`, "", 'tags = {\n  Owner = "\\"a\\""\n}\n'],
  ["resource{old = false}", 'set = { "(new,old)" = true }', "old = false\n", "old = true\n"],
  ["resource{!new && !old}", 'set = { "(new,old)" = true }', "", "new = true\n"],
  ["resource{key}", 'delete = ["key", "absent", "spare"]', 'key = "k"\nspare {}\n', ""],
  [
    "resource/door{open = true}",
    "set = { open = false }",
    "door {\n  open = false\n}\ndoor {\n  open = true\n}\n",
    "door {\n  open = false\n}\ndoor {\n  open = false\n}\n",
  ],
  [
    "resource/door{open = true}",
    "set = { open = false }",
    'dynamic "door" {\n  for_each = [1, 2]\n  content {\n    open = true\n  }\n}\n',
    'dynamic "door" {\n  for_each = [1, 2]\n  content {\n    open = false\n  }\n}\n',
  ],
  ["resource{locked != true}", "set = { locked = true }", "count = 2\n", "count  = 2\nlocked = true\n"],
];

test("a fix edits the finding's block, and nothing else", async () => {
  for (const [query, fix, before, after] of EDITS) {
    const run = await fixed(fixing("r", query, fix), { "main.tf": `# top\n${shed(before)}` });
    assert.fixture(run.text(), `# top\n${shed(after)}`, `${fix}\n${run.stderr}`);
    assert.is(run.status, 0, fix);
  }
});

const call = (name, more = "", source = "./shed") => `module "${name}" {\n  source = "${source}"\n${more}}\n`;
const BY_SIZE = fixing("r", "resource{size > 5 && locked != true}", "set = { locked = true }");
const SIZED = `variable "size" {}\n${shed("size = var.size\n")}`;
const MANIFEST = '{"Modules":[{"Key":"far","Source":"acme/far/demo","Dir":".terraform/modules/far"}]}';

const SKIPS = [
  [LOCK, { "main.tf": `locals { l = false }\n${shed("locked = local.l\n")}` }, "comes from a variable or another"],
  [LOCK, { "main.tf": shed("locked = 1 > 2\n") }, "comes from a variable or another"],
  [
    fixing("r", "resource{key}", 'delete = ["key"]'),
    { "main.tf": shed('key = upper("k")\n') },
    "comes from a variable",
  ],
  [
    fixing("r", "resource{door/open = true}", 'set = { "door/open" = false }'),
    { "main.tf": shed('dynamic "door" {\n  for_each = [1]\n  content {\n    open = true\n  }\n}\n') },
    "door is a dynamic block",
  ],
  [BY_SIZE, { "main.tf": shed("count = 8\nsize = count.index\n") }, "also has instances without the finding"],
  [
    BY_SIZE,
    { "main.tf": call("a", "  size = 9\n") + call("b", "  size = 1\n"), "shed/main.tf": SIZED },
    "also has instances",
  ],
  [
    BY_SIZE,
    { "main.tf": SIZED, "dev.tfvars": "size = 1\n", "prod.tfvars": "size = 9\n" },
    "also has instances",
    ["--deployment", "*:prod"],
  ],
  [
    BY_SIZE,
    {
      ".git/HEAD": "",
      "app/main.tf": call("a", "  size = 9\n", "../shed"),
      "other/main.tf": call("a", "  size = 1\n", "../shed"),
      "shed/main.tf": SIZED,
    },
    "also has instances",
    ["app"],
  ],
  [
    LOCK,
    {
      "main.tf": call("far", "", "acme/far/demo"),
      ".terraform/modules/modules.json": MANIFEST,
      ".terraform/modules/far/main.tf": shed(""),
    },
    "in a downloaded module",
  ],
  [
    fixing("r", "resource{locked != true}", "set = { painted = true }"),
    { "main.tf": shed("") },
    "does not remove the finding",
  ],
  [
    fixing("r", "resource{locked != true}", 'set = { locked = true, "door/shut" = true }'),
    { "main.tf": shed("door {\n  width = 1\n}\n"), "override.tf": shed("locked = false\n") },
    "an override file sets only some",
  ],
  [
    fixing("r", "resource/locked{. = false}", 'delete = ["locked"]'),
    { "main.tf": shed("locked = false\n"), "override.tf": shed("locked = false\n") },
    "does not remove the finding",
  ],
  [fixing("r", "resource{!a}", "set = { a = 1, door = 2 }"), { "main.tf": shed("door {}\n") }, "the edit is refused"],
  [fixing("r", "resource | count()", "set = { a = 1 }"), { "main.tf": shed("") }, "has no place"],
  [fixing("r", "resource", "set = { a = 1 }\n    unsafe = true"), { "main.tf": shed("") }, "--unsafe-fixes"],
];

test("a fix that is skipped changes nothing, says why, and leaves the status at 1", async () => {
  for (const [rules, files, reason, flags = []] of SKIPS) {
    const run = await fixed(rules, files, ...flags);
    for (const [name, text] of Object.entries(files)) assert.is(run.text(name), text, `${reason}: ${name}`);
    assert.match(run.stderr, reason);
    assert.is(run.status, 1, reason);
  }
});

test("a value that an override file sets is fixed in the last file that sets it", async () => {
  for (const [query, fix, wrong] of [
    ["resource{locked != true}", "set = { locked = true }", "locked = false\n"],
    ["resource/locked{. = false}", "set = { locked = true }", "locked = false\n"],
    ["resource{door/shut != true}", 'set = { "door/shut" = true }', "door {\n  shut = false\n}\n"],
    ["resource/door{shut != true}", "set = { shut = true }", "door {\n  shut = false\n}\n"],
  ]) {
    const kept = { "main.tf": shed(wrong), "a_override.tf": shed(wrong), "c_override.tf": shed("size = 1\n") };
    const run = await fixed(fixing("r", query, fix), { ...kept, "b_override.tf": shed(wrong) });
    assert.is(run.text("b_override.tf"), shed(wrong.replace("false", "true")), query);
    for (const [name, text] of Object.entries(kept)) assert.is(run.text(name), text, `${query}: ${name}`);
    assert.is(run.status, 0, query);
  }
});

test("a block that has the finding in all its calls is edited once, also outside the input", async () => {
  const calls = call("a", "  size = 9\n", "../shed") + call("b", "  size = 8\n", "../shed");
  const run = await fixed(BY_SIZE, { ".git/HEAD": "", "app/main.tf": calls, "shed/main.tf": SIZED }, "app");
  assert.is(run.text("shed/main.tf"), `variable "size" {}\n${shed("size   = var.size\nlocked = true\n")}`);
  assert.match(run.stderr, "fixed 2 findings in 1 file; 0 left");
});

test("an ignored finding is not fixed, and a fix that fails does not stop the others", async () => {
  const rules = LOCK + fixing("useless", "resource:b", "set = { painted = true }");
  const ignored = `# hclq:ignore unlocked\n${shed("locked = false\n")}`;
  const run = await fixed(rules, { "main.tf": ignored + shed("locked = false\n", "b") }, "-o", "json");
  assert.is(run.text(), ignored + shed("locked = true\n", "b"));
  assert.equal(
    JSON.parse(run.stdout).findings.map(({ rule }) => rule),
    ["useless"],
  );
});

test("what the baseline knows is neither fixed nor counted among what remains", async () => {
  const place = project(LOCK, { "main.tf": shed("") });
  place.write("known.json", (await place.audit("-o", "json", ".")).stdout);
  place.write("main.tf", shed("") + shed("", "b"));
  assert.is((await place.audit("--fix", "-i", "--baseline", "known.json", ".")).status, 0);
  assert.is(place.read("main.tf"), shed("") + shed("locked = true\n", "b"));
});

test("a useless fix is not made, even if another one removes its finding", async () => {
  const rules = fixing("useless", "resource{locked != true}", "set = { painted = true }") + LOCK;
  const run = await fixed(rules, { "main.tf": shed("") });
  assert.equal([run.text(), run.status], [shed("locked = true\n"), 0]);
});

test("without -i it prints only a diff, and has the status of what would remain", async () => {
  const place = project(LOCK, { "main.tf": shed("locked = false\n") });
  const { stdout, status } = await place.audit("--fix", ".");
  assert.match(
    stdout,
    /^(?:diff .*\n)?--- a\/main.tf\n\+\+\+ b\/main.tf\n@@.*\n.*\n- {2}locked = false\n\+ {2}locked = true\n }\n$/,
  );
  assert.is(status, 0);
  assert.is(readFileSync(join(place.path, "main.tf"), "utf8"), shed("locked = false\n"));
});

test("one file that does not parse stops all writing", async () => {
  const run = await fixed(LOCK, { "a/main.tf": shed(""), "b/main.tf": "broken {" });
  assert.equal([run.status, run.text("a/main.tf")], [2, shed("")]);
});

test("JSON, line ends and a linked file keep their form", async () => {
  const json = '{\n  "resource": {\n    "shed": {\n      "j": {\n        "locked": false\n      }\n    }\n  }\n}\n';
  const windows = shed("locked = false\n").replaceAll("\n", "\r\n");
  const place = project(LOCK, { "a/main.tf.json": json, "a/main.tf": windows, "b/other.tf": "" });
  symlinkSync("../a/main.tf", join(place.path, "b/main.tf"));
  assert.is((await place.audit("--fix", "-i", ".")).status, 0);
  assert.is(readFileSync(join(place.path, "a/main.tf.json"), "utf8"), json.replace("false", "true"));
  assert.is(readFileSync(join(place.path, "b/main.tf"), "utf8"), windows.replace("false", "true"));
});

test("replacements that lie inside one another are all made", async () => {
  const place = folder({ "main.tf": 'output "a" {\n  value = "${lookup(t.x.0.tags, "b")}"\n}\nresource "t" "x" {}\n' });
  await place.hclq("audit", "--fix", "-i", "--only", "terraform");
  assert.match(place.read("main.tf"), '  value = t.x[0].tags["b"]\n');
});

test("flags that make no sense with or without --fix are refused", async () => {
  for (const flags of [["-i"], ["--unsafe-fixes"], ["--fix", "-o", "json"], ["--fix", "--test"], ["--fix", "-i", "-"]])
    assert.is((await project(LOCK, { "main.tf": shed("") }).audit(...flags, ".")).status, 2, flags.join(" "));
});

test("the library gives the new texts, what was skipped, and what remains", () => {
  const files = { "main.tf": shed("locked = false\n") + shed("locked = !true\n", "b") };
  const { changes, skippedFixes, findings } = audit(".", { host: memoryHost(files), rules: LOCK, fix: true });
  const after = shed("locked = true\n") + shed("locked = !true\n", "b");
  assert.equal(changes, [{ file: "main.tf", before: files["main.tf"], after }]);
  assert.equal(
    skippedFixes.map(({ address, reason }) => [address, reason.includes("expression")]),
    [["resource.shed.b", true]],
  );
  assert.equal(
    findings.map(({ address }) => address),
    ["resource.shed.b"],
  );
});

test.run();
