import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { assertText, cases } from "./cases.js";
import { folder } from "./run.js";

const holding = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(" ").map((name) => [name, /\.json$/i.test(name) ? '{"a": 1}' : "a = 1\n"]));
const lines = (names: string): string => `${names.replaceAll(" ", "\n")}\n`;
const found = (rest: string, names: string) => ({ call: `-r @file ${rest}`.trim(), out: lines(names) });

const READ = "B.TF a.hcl a.hcl.json a.nomad a.tf a.tf.json a.tfvars a.tfvars.JSON a.tofu a.tofu.json d.tf/x.tf";
const LEFT_OUT = "a.json a.nomad.json a.txt .terraform.lock.hcl .terraform/x.tf node_modules/x.tf";

cases("walk", holding(`${READ} ${LEFT_OUT}`), {
  "reads the known endings in sorted order": found(".", READ),
  "starts here when there is no path and no pipe": found("", READ),
  "always reads a named file": found("a.txt .terraform.lock.hcl a.tf --exclude *", "a.txt .terraform.lock.hcl a.tf"),
  "enters a hidden directory that is named": found(".terraform", ".terraform/x.tf"),
});

const TREE = holding("t/1.tf t/a/2.tf t/a/b/3.tf t/b/4.hcl");

cases("paths", TREE, {
  "are printed as given, without ./": found("./t/b/ t/a/../1.tf", "t/b/4.hcl t/a/../1.tf"),
  "give a file once": found("t/a/2.tf t/a ./t//a t/b/../a", "t/a/2.tf t/a/b/3.tf"),
  "--max-depth 1": found("t --max-depth 1", "t/1.tf"),
  "--max-depth 2": found("t --max-depth=2", "t/1.tf t/a/2.tf t/b/4.hcl"),
  "--max-depth 0": { call: "a t --max-depth 0", err: /whole number from 1/, status: 2 },
  "--exclude a name at any depth": found("t --exclude b", "t/1.tf t/a/2.tf"),
  "--exclude at the top only": found("t --exclude /b", "t/1.tf t/a/2.tf t/a/b/3.tf"),
  "--exclude below the path, and as printed": found("t --exclude a/b/ --exclude ./t/b", "t/1.tf t/a/2.tf"),
  "--exclude globs": found("t --exclude a/** --exclude *.{hcl,x}", "t/1.tf"),
  "--exclude takes ! as a letter": found("t/b --exclude !x", "t/b/4.hcl"),
  "--files-from": { ...found("t/1.tf --files-from l", "t/1.tf t/b/4.hcl"), files: { l: "\ufefft/b\r\n\r\nt/1.tf" } },
  "--files-from with NUL": { ...found("--files-from -", "t/1.tf t/a/2.tf"), stdin: "t/1.tf\0t/a/2.tf\0" },
  "--files-from passes over blank lines": { ...found("--files-from -", "t/1.tf"), stdin: " \t\nt/1.tf\n  \r\n " },
  "--files-from reads names as Git quotes them": {
    call: "-0 @file --files-from -",
    files: { "zürich.tf": "", 'é\t"\\\n.tf': "", "a b.tf": "", "a\\t.tf": "" },
    stdin: '"z\\303\\274rich.tf"\r\n"é\\t\\"\\\\\\n.tf"\n"a b.tf"\na\\t.tf\n',
    out: 'zürich.tf\0é\t"\\\n.tf\0a b.tf\0a\\t.tf\0',
  },
  "--files-from takes quotes before NUL as they are": {
    ...found("--files-from -", '"a.tf"'),
    files: { '"a.tf"': "" },
    stdin: '"a.tf"\0',
  },
  "an empty list matches nothing": { call: "a --files-from -", stdin: "", status: 1 },
  "a missing list": { call: "a --files-from l", err: /Cannot read l\n/, status: 2 },
  "a missing file does not stop the others": { ...found("no t/1.tf", "t/1.tf"), err: /Cannot read no\n/, status: 2 },
  "a directory with nothing to read": { call: "a e", files: { "e/x": "" }, err: /Nothing to read in e/, status: 2 },
  "the empty path": { call: ["a", ""], err: /Empty path/, status: 2 },
  "a file as the only argument": { call: "m.tf", files: { "m.tf": "" }, err: /taken as the query/, status: 1 },
});

cases("standard input", TREE, {
  "is read when there is no path": { call: "-o paths b", stdin: "b = 2", out: "<stdin>:1:1: b\n" },
  "is left alone when there is one": { ...found("t/1.tf", "t/1.tf"), stdin: "b = 2" },
  "is named by a dash": { ...found("t/1.tf - -", "t/1.tf <stdin>"), stdin: "b = 2" },
  "is JSON if it starts with a brace": { call: "b", stdin: '\n {"b": 2}', out: "2\n" },
  "must not be empty": { call: "a", stdin: "", err: /is empty.*"\."/s, status: 2 },
  "is not both a list and a file": { call: "a - --files-from -", stdin: "t", err: /given twice/, status: 2 },
  "takes --syntax": { call: "--syntax hcl1 b/@value", stdin: '"b" = 0x10,', out: "16\n" },
  "hints at HCL 1": { call: "b", stdin: '"b" = 0x10,', err: /--syntax hcl1/, status: 2 },
});

const TEXT = 'a = "é€"\r\nb = <<E\r\nx\r\nE\r\n';
const decoded = (stdin: Uint8Array) => ({ call: "-o jsonl *", stdin, out: '"é€"\n"x\\r\\n"\n' });

cases(
  "encoding",
  {},
  {
    "UTF-8": decoded(Buffer.from(TEXT)),
    "UTF-8 with a BOM": decoded(Buffer.from(`\ufeff${TEXT}`)),
    "UTF-16 with a BOM": decoded(Buffer.from(`\ufeff${TEXT}`, "utf16le")),
    "UTF-16, big-endian": decoded(Buffer.from(TEXT, "utf16le").swap16()),
    "Windows-1252": { ...decoded(Buffer.from(TEXT.replace("€", "\x80"), "latin1")), err: /^Warning: .*not UTF-8/ },
  },
);

test("paths: linked files are read, and linked directories only when named", async () => {
  const dir = folder(TREE);
  symlinkSync("..", join(dir.path, "t/b/up"));
  symlinkSync("4.hcl", join(dir.path, "t/b/5.hcl"));
  assert.is((await dir.hclq("-r", "@file", "t/b")).stdout, lines("t/b/4.hcl t/b/5.hcl"));
  assert.is((await dir.hclq("-r", "@file", "t/b/up", "--max-depth", "1")).stdout, lines("t/b/up/1.tf"));
  symlinkSync("gone", join(dir.path, "t/b/6.hcl"));
  const { stderr, status } = await dir.hclq("a", "t/b");
  assertText(stderr, /Cannot read t\/b\/6\.hcl/);
  assert.is(status, 2);
});

test("paths: an absolute path is the same file, and can be excluded", async () => {
  const { path, hclq } = folder(TREE);
  const { stdout } = await hclq("-r", "@file", "t", join(path, "t/1.tf"), "--exclude", join(path, "t/a"));
  assert.is(stdout, lines("t/1.tf t/b/4.hcl"));
});

test.run();
