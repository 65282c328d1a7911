import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMMANDS, offeredFlags } from "../../bin/args/command-table.js";
import { FLAGS } from "../../bin/args/flags.js";
import { assertText, cases } from "./cases.js";
import { folder } from "./run.js";

const refused = (call: string, err: RegExp) => ({ call, err, status: 2 });

cases(
  "call",
  { "a.tf": 'set = "1.10"\n', "-x.tf": "set = 2\n" },
  {
    "a command's name takes a dot": { call: ".set a.tf", out: '"1.10"\n' },
    "or follows query": { call: "query set a.tf", out: '"1.10"\n' },
    "and says so": refused("set", /write \.set/),
    "flags go anywhere, and the last format wins": { call: "-o json .set -r a.tf", out: "1.10\n" },
    "letters group, with a joined value": { call: "-eojsonl .set a.tf", out: '"1.10"\n' },
    "arguments stay text": { call: "-r --arg v=1.10 --arg w=0x1 [$v,$w] a.tf", out: '["1.10","0x1"]\n' },
    "a negative number is no flag": { call: "eval -0.5", out: "-0.5\n" },
    "nor is a negated expression": { call: ["eval", "-(1 + 2)", "-r"], out: "-3\n" },
    "a switch leaves the next word alone": { call: "eval -r false", out: "false\n" },
    "a value may start with a dash": { call: "-r --default --one none a.tf", out: "--one\n" },
    "a value keeps its quotes, and may be empty": { call: '-r --arg=v="1" --default= $v a.tf', out: '"1"\n' },
    "-0 groups with letters": { call: "-r0 -0e .set a.tf", out: "1.10\0" },
    "-- ends the flags": { call: ".set -- -x.tf", out: "2\n" },
    "no query": refused("-r", /Missing QUERY/),
    "an unknown flag": refused("a --outptu json", /Unknown flag --outptu.*Did you mean "--output"/s),
    "Terraform's spelling": refused("a -var-file=x", /Did you mean "--var-file"/),
    "another command's flag": refused("a -i", /belongs to: set/),
    "a missing value": refused("a -o", /Missing value for --output/),
    "a wrong value": refused("a -o jsn", /Did you mean "json"/),
    "a value for a switch": refused("a --one=1", /takes no value/),
    "too many arguments": refused("eval 1 . .", /Unexpected argument/),
    "--version": { call: "--version", out: /^\d+\.\d+\.\d+\n$/ },
    "--help lists the commands": { call: "--help", out: /hclq completion .*Examples:.*Exit status:/s },
  },
);

for (const [name, command] of COMMANDS) {
  test(`call: ${name} --help names each flag, and gives whole examples`, async () => {
    const { stdout, status } = await folder().hclq(name, "--help", { columns: 60 });
    assert.is(status, 0);
    for (const flag of offeredFlags(command).flatMap(([, flags]) => flags)) {
      const { short } = FLAGS.get(flag) ?? {};
      assertText(stdout, new RegExp(` ${short ? `-${short}, ` : ""}--${flag} `));
    }
    for (const [call] of command.examples) assert.ok(stdout.includes(`  ${call}\n`), call);
  });
}

test("call: --help fits 40 lines of 80 columns, and names every command", async () => {
  const { stdout } = await folder().hclq("--help", { columns: 80 });
  assert.ok(stdout.trimEnd().split("\n").length <= 40, stdout);
  assert.not.match(stdout, /.{81}/);
  for (const name of COMMANDS.keys()) assert.match(stdout, `hclq ${name} `);
});

test("call: the manual names every command and flag, and no other flag", () => {
  const manual = readFileSync(new URL("../../docs/cli.md", import.meta.url), "utf8");
  for (const name of COMMANDS.keys()) assert.ok(manual.includes(`hclq ${name}`), name);
  const rows = manual.matchAll(/^\| (?:`-(\w)`, )?`--([\w-]+)/gm);
  assert.equal(
    [...new Set(Array.from(rows, ([, short = "", name]) => `${name} ${short}`))].sort(),
    Array.from(FLAGS, ([name, { short = "" }]) => `${name} ${short}`).sort(),
  );
});

test.run();
