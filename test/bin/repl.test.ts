import { statSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readCommandLine } from "../../bin/args/command-line.js";
import { completions } from "../../bin/repl/complete.js";
import { diskHost } from "../../engine/node/disk.js";
import { open } from "../../engine/open.js";
import { scan } from "../../engine/scan.js";
import { Workspace } from "../../workspace/workspace.js";
import { assertText, cases } from "./cases.js";
import { folder } from "./run.js";

const FILES = {
  "main.tf": `variable "stage" { default = "dev" }
resource "aws_instance" "web" {
  ami  = "ami-\${var.stage}"
  tags = { Name = "web", "k8s.io/role" = "node" }
  disk { size = 8 }
  dynamic "nic" {
    for_each = var.nics
    content { speed = 1 }
  }
}
resource "aws_vpc" "main" { rules = [{ port = 1 }, { protocol = "tcp" }] }
`,
};

const piped = (...lines: string[]) => ({ call: "repl -r", stdin: `${lines.join("\n")}\n` });

cases("repl", FILES, {
  "answers each line": { ...piped("resource/@name", "", "# a comment", "resource | count()"), out: "web\nmain\n2\n" },
  "outlives a bad query, and reports it each time": {
    ...piped("resource{", "resource{", "variable/default"),
    out: "dev\n",
    err: /^(?:Error: .*<query> line 1.*){2}$/s,
  },
  "takes CRLF and a last line with no end": { call: "repl -r", stdin: "1\r\n2", out: "1\n2\n" },
  "continues a line after a backslash": { ...piped("resource \\", "| count() \\"), out: "2\n" },
  "changes the format": {
    ...piped(":o jsonl", "variable/default", ":output hcl", "variable/default", ":raw", "variable/default"),
    out: '"dev"\n# main.tf:1 variable.stage.default\n"dev"\ndev\n',
  },
  "switches -e": {
    ...piped(":e", "resource/ami", ":effective on", "resource/ami", ":e", "resource/ami"),
    out: "ami-dev\nami-dev\n",
    err: /not known.*var\.stage/,
  },
  "sets and drops a flag's values": {
    ...piped(":e", ":var stage=a b", ":flags", "resource/ami", ":unset var", "resource/ami"),
    out: "--raw --effective --var 'stage=a b'\nami-a b\nami-dev\n",
  },
  "keeps the flags when a change is refused": {
    ...piped(":var stge=x", ":o xml", ":arg x", ":e maybe", ":o", ":flags"),
    out: "--raw\n",
    err: /Undeclared variable.*"xml".*NAME=TEXT.*"maybe".*Missing value/s,
  },
  "runs a query's own transforms on that query alone": {
    ...piped("resolve() | resource/ami", "overlay('variable.stage.default=x') | variable/default", "variable/default"),
    out: "ami-dev\nx\ndev\n",
  },
  "suggests a command": { ...piped(":relaod"), err: /Did you mean ":reload"/ },
  "has help": { ...piped(":help"), out: /:reload/ },
  "stops at :quit": { ...piped("1", ":q", "2"), out: "1\n" },
  "never passes a broken file off as a miss": {
    ...piped("nothing"),
    files: { "bad.tf": "a {" },
    err: /on bad\.tf line 1.*some files had errors/s,
    status: 2,
  },
  "ends when there is nothing to load": { call: "repl -o json -", stdin: "1\n", err: /input is taken/, status: 2 },
  "ends at a mistake in its flags": { call: "repl --var x=1", stdin: "1\n", err: /Undeclared variable/, status: 2 },
});

type Step = readonly [awaited: RegExp, keys: string | (() => string)];

/** Types each step's keys once what the prompt has newly shown matches. */
function typing(...steps: Step[]) {
  const keyboard = (screen: () => string) => {
    const keys = new PassThrough();
    (async () => {
      let seen = 0;
      for (const [awaited, text] of steps) {
        for (let tries = 0; tries < 2000 && !awaited.test(screen().slice(seen)); tries++) await setTimeout(5);
        seen = screen().length;
        for (const key of typeof text === "string" ? text : text()) keys.write(key);
      }
      keys.end();
    })();
    return keys;
  };
  return { keyboard, columns: 80, env: { NO_COLOR: "1", HCLQ_HISTORY: "state/history" } };
}

const PROMPT = /hclq> (?!.*hclq> )/s;

test("repl: Tab completes, Ctrl-C drops the line, and history outlives the session", async () => {
  const dir = folder(FILES);
  const first = await dir.hclq(
    ...["repl", "-r"],
    typing([PROMPT, "oops\x03"], [/\^C/, "vari\t/def\t\r"], [PROMPT, " 'secret'\r"], [PROMPT, "\x04"]),
  );
  assert.equal([first.status, first.stdout], [0, "dev\nsecret\n"]);
  assert.is(dir.read("state/history"), "variable/default\n");
  if (process.platform !== "win32") assert.is(statSync(join(dir.path, "state/history")).mode & 0o777, 0o600);
  const second = await dir.hclq("repl", "-r", typing([PROMPT, "\x10\r"], [PROMPT, "\x04"]));
  assert.is(second.stdout, "dev\n");
});

test("repl: the disk is read again only at :reload", async () => {
  const dir = folder({ "a.tfvars": "a = 1\n" });
  const change = (): string => {
    dir.write("a.tfvars", "a = 2\n");
    dir.write("b.tfvars", "a = 3\n");
    return ":merge\ra\r:reload\ra\rb\r";
  };
  const { stdout, stderr } = await dir.hclq("repl", "-r", typing([PROMPT, change], [/no match/, "\x04"]));
  assert.is(stdout, "1\n2\n3\n");
  assertText(stderr, /loaded 1 file.*loaded 2 files.*no match/s);
});

test("repl: Ctrl-C stops a query, and the prompt goes on", async () => {
  const dir = folder(Object.fromEntries(Array.from({ length: 400 }, (_, index) => [`${index}.hcl`, "a = var.a\n"])));
  const slow = "[a, length([for x in range(30) : [for y in range(1000) : 1]])]\r'typed ahead'\r";
  const { stdout, stderr, status } = await dir.hclq(
    ...["repl", "-r"],
    typing([PROMPT, slow], [/not known/, "\x03"], [/interrupted/, "a | count()\r\x04"]),
  );
  assertText(stderr, /hclq: interrupted/);
  assert.equal([status, stdout], [0, "400\n"]);
});

test("repl: it works without a usable history file", async () => {
  const { stdout, stderr } = await folder({ ...FILES, state: "" }).hclq("repl", typing([PROMPT, "1\r\x04"]));
  assertText(stderr, /no history is kept/);
  assert.is(stdout, "1\n");
});

const OFFERS: Record<string, string> = {
  "": "resource variable",
  res: "resource",
  "resource:": "aws_instance aws_vpc",
  "resource:aws_vpc:": "main",
  "resource:w": "web",
  "resource:(aws_vpc,aws_i": "aws_instance",
  "resource.aws_instance.": "web",
  "resource.aws_instance.web.": "ami disk dynamic nic tags",
  "resource/(ami,t": "tags",
  "resource/nic/": "speed",
  "resource/rules/": "port protocol",
  "resource/tags/": '"k8s.io/role" Name',
  'resource/tags/"k8': '"k8s.io/role"',
  "resource/tags/'k8": "'k8s.io/role'",
  "resource{ami = 'a|{' && disk{si": "signum( size",
  "resource{disk || tags/N": "Name",
  "resource{disk}/ta": "tags",
  "resource{ami = 'ami": "",
  "resource | {@address, .ru": "rules",
  "resource | sort_by(tags/": '"k8s.io/role" Name',
  "resource | group_by(@type) | ke": "key keys(",
  "resource | cou": "count()",
  "resource{cou": "count(",
  "resource{cidrh": "cidrhost(",
  "**/si": "size",
  "resource/@l": "@labels @line @line_comment",
  "resource{ami = $": "$who",
  "resource{{)]/": "",
  ":rel": ":reload",
  ":o t": "table tfvars tsv",
  ":e o": "off on",
  ":unset ": "arg",
};

for (const [line, expected] of Object.entries(OFFERS)) {
  test(`repl: Tab after ${JSON.stringify(line)}`, () => {
    const file = { path: "main.tf" };
    const documents = [...scan(open(new Workspace(diskHost(folder(FILES).path), { steps: [] }, [file])))];
    const [words, end] = completions(line, readCommandLine(["repl", "--arg", "who=me"]), documents);
    assert.is(words.join(" "), expected);
    assert.ok(line.endsWith(end) && words.every((word) => word.startsWith(end)));
  });
}

test.run();
