// The flags and words that users bring from jq, yq and Terraform.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMMANDS, offeredFlags } from "../../bin/args/command-table.js";
import { cases } from "./cases.js";
import { folder } from "./run.js";

const FILES = { "a.tf": 'name = "x"\nlist = [1, 2]\n', "q.hclq": "# The list.\nlist\n  # Its size.\n  | length(.)\n" };
const refused = (call: string, err: RegExp) => ({ call, err, status: 2 });
const ESCAPE = "\u001b";

cases("habits", FILES, {
  "-c prints a line of JSON each": { call: "-c * a.tf", out: '"x"\n[1,2]\n' },
  "-rc leaves the quotes off": { call: "-rc * a.tf", out: "x\n[1,2]\n" },
  "a later -o wins over -c": { call: "-c -o hcl list a.tf", out: "[1, 2]\n" },
  "-f reads the query, with comments": { call: "-f q.hclq a.tf", out: "2\n" },
  "-f keeps a # in a string": { files: { q: "'a\n# b'" }, call: "-c -f q a.tf", out: '"a\\n# b"\n' },
  "-f reads standard input": { call: "-f - -r", stdin: "name\n", out: "x\n" },
  "but not twice": { ...refused("-f - -", /given twice/), stdin: "name" },
  "-f serves an edit": { files: { q: "name\n" }, call: "set -f q y a.tf", out: 'name = "y"\nlist = [1, 2]\n' },
  "a mistake has the file's place": { files: { q: "# a\nname | uper(.)" }, ...refused("-f q a.tf", /on q line 2/) },
  "a missing query file": refused("-f absent a.tf", /absent/),
  "-f is not for fmt": refused("fmt -f q.hclq", /no flag --from-file/),
  "--color always": {
    call: "--color always name a.tf",
    env: { NO_COLOR: "1" },
    out: new RegExp(`^${ESCAPE}\\[\\d+m"x"`),
  },
  "--color always, for errors": refused("--color always name absent", new RegExp(ESCAPE)),
  "--color never": { call: "--color never name a.tf", columns: 80, out: '"x"\n' },
  "--color takes three words": refused("--color yes name a.tf", /always, never, auto/),
  "--dotenv and --env-file add up in order": {
    files: { one: "A=1\nB=1", two: "B=2" },
    call: "eval -c --dotenv one --env-file=two env",
    out: '{"A":"1","B":"2"}\n',
  },
  "help COMMAND": { call: "help set", out: /^hclq set QUERY VALUE/ },
  "help is a query beside a path": { files: { set: "help = 1" }, call: "help set", out: "1\n" },
  "jq's -n": refused("-n 1", /hclq eval EXPRESSION/),
  "jq's --argjson": refused("--argjson n 1 $n", /jsondecode\(\$NAME\)/),
  "jq's --arg": refused("--arg n 1 $n", /NAME=TEXT as one word/),
  "jq's --slurp": refused("--slurp name", /collect\(\)/),
  "Terraform's -chdir": refused("-chdir=x name", /hclq QUERY DIR/),
  "Terraform's -no-color": refused("-no-color name", /--color never/),
  "help at the prompt": { call: "repl a.tf", stdin: "help\n", out: /^Type a query/ },
  "exit at the prompt": { call: "repl -r a.tf", stdin: "name\nexit\nlist\n", out: "x\n" },
  "quit at the prompt": { call: "repl -r a.tf", stdin: "quit\nlist\n" },
  "a name hides those words": {
    files: { "b.tf": "exit = 1" },
    call: "repl -r .",
    stdin: "exit\nname\n",
    out: "1\nx\n",
  },
});

test("habits: an edit takes each transform that its help lists, and no other", async () => {
  const offered = offeredFlags(COMMANDS.get("set")).flatMap(([, flags]) => flags);
  for (const flag of ["effective", "merge", "resolve", "expand", "instances", "modules", "include", "functions"]) {
    const { status } = await folder(FILES).hclq("set", `--${flag}`, "name", "y", "a.tf");
    assert.is(status === 0, offered.includes(flag), flag);
  }
});

test.run();
