import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMPLETE } from "../../bin/args/command-line.js";
import { COMMANDS, offeredFlags } from "../../bin/args/command-table.js";
import { cases } from "./cases.js";
import { folder } from "./run.js";

cases(
  "completion",
  {},
  {
    "is for bash by default": { call: "completion", out: /^complete .* hclq$/m },
    "follows the login shell": { call: "completion", env: { SHELL: "/bin/zsh" }, out: /^#compdef hclq\n/ },
    "takes a shell's name": { call: "completion bash", env: { SHELL: "/bin/zsh" }, out: /^complete /m },
    "knows two shells": { call: "completion fish", err: /Unknown shell "fish".*bash and zsh/s, status: 2 },
  },
);

const empty = folder();

async function offers(line: string): Promise<string[]> {
  const { stdout, stderr, status } = await empty.hclq(COMPLETE, "hclq", ...line.split(" "));
  assert.equal([stderr, status], ["", 0]);
  return stdout.match(/^[^\t\n]+/gm) ?? [];
}

const OFFERS: Record<string, string> = {
  re: "rename repl",
  "-e --var a=b fm": "fmt",
  "--var a = b fm": "fmt",
  "-o js": "json jsonl",
  "-eo t": "table tsv tfvars",
  "audit -o s": "sarif",
  "--undecided=i": "include",
  "--undecided =": "skip include only fail",
  "--undecided = o": "only",
  "--var x=1 --va": "--var --var-file",
  "fmt --ch": "--check",
  "--ch": "",
  "--to ": "",
  "--quiet=": "",
  "--var-file ": ":files",
  "--root=": ":directories",
  "--workspace ": "",
  "resource ": ":files",
  "resource : x a.tf -ojson ": ":files",
  "set a ": "",
  "set a b ": ":files",
  "convert a.tf ": "",
  "a -- -": ":files",
  "overlay -- --": "",
  "completion ": "bash zsh",
};

for (const [line, expected] of Object.entries(OFFERS))
  test(`completion: after ${JSON.stringify(line)}`, async () => assert.is((await offers(line)).join(" "), expected));

test("completion: every command, and each of its flags, is offered", async () => {
  assert.equal(await offers(""), [...COMMANDS.keys()]);
  for (const [name, command] of COMMANDS)
    assert.equal(
      (await offers(`${name} -`)).sort(),
      offeredFlags(command)
        .flatMap(([, flags]) => flags)
        .map((flag) => `--${flag}`)
        .sort(),
    );
});

test.run();
