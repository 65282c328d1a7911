// A value file that does not parse is never quoted, whatever reads it.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../bin/run.js";

const BROKEN = {
  "an open string": ["a.auto.tfvars", 'key = "hunter\n'],
  "an open heredoc": ["a.auto.tfvars", "key = <<hunter\nhunter 2\n"],
  "a block": ["a.auto.tfvars", 'key "hunter" {\n a = = 1\n}\n'],
  "a repeated argument": ["terraform.tfvars", 'key = "hunter"\nkey = "hunter"\n'],
  "another encoding": ["z.auto.tfvars", Buffer.from('key = "hunter\xe9" x\n', "latin1")],
  JSON: ["a.auto.tfvars.json", '{"key": "hunter",}'],
  "Packer's": ["a.auto.pkrvars.hcl", 'key = "hunter\n'],
};

const COMMANDS = [
  ["r", "."],
  ["-e", "r", "."],
  ["--modules", "--jobs", "1", "r", "."],
  ["audit", "--rules", "a.rules", "-o", "json", "."],
  ["fmt", "--check", "."],
  ["set", "--diff", "r/x", "2", "."],
  ["delete", "--diff", "r/x", "."],
  ["rename", "--refs", "--diff", "variable:key", "other", "main.tf", "a.pkr.hcl"],
  ["eval", "1", "FILE"],
  ["convert", "--to", "json", "FILE"],
  ["convert", "--to", "tfvars", "FILE"],
  ["decode", "--spec", "a.spec", "FILE"],
  ["decode", "--spec", "a.spec", "--vars", "FILE", "main.tf"],
  ["--var-file", "FILE", "r", "main.tf"],
];

const FILES = {
  "main.tf": 'variable "key" {}\nr {\n  x = 1\n}\n',
  "a.pkr.hcl": 'variable "key" {}\n',
  "a.rules": 'rule "a" {\n  message = "m"\n  query = "r"\n}\n',
  "a.spec": "object {}\n",
};

for (const [fault, [name, content]] of Object.entries(BROKEN)) {
  test(`${fault}: every command gives its place alone`, async () => {
    const { hclq } = folder({ ...FILES, [name]: content });
    for (const command of COMMANDS) {
      const { stdout, stderr, status } = await hclq(...command.map((word) => (word === "FILE" ? name : word)));
      const told = `${command.join(" ")}\n${stdout}${stderr}`;
      assert.not.match(told, "hunter", told);
      assert.match(stdout + stderr, name, told);
      assert.is(status, 2, told);
    }
  });
}

test("a walk knows a file of any name that --var-file names", async () => {
  const { hclq } = folder({ ...FILES, "a.hcl": 'key = "hunter\n' });
  const { stderr } = await hclq("--var-file", "./a.hcl", "r", ".");
  assert.not.match(stderr, "hunter");
  assert.match(stderr, "a.hcl line 1");
  assert.match(stderr, "See column 7");
});

test("--show-sensitive shows the line", async () => {
  const { hclq } = folder({ ...FILES, "terraform.tfvars": 'key = "hunter\n' });
  assert.match((await hclq("-e", "--show-sensitive", "r", ".")).stderr, 'key = "hunter');
});

test.run();
