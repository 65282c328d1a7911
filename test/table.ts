// Tables of commands, each run in this process on files of its own.
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "./bin/run.js";

/** `a { x = 1; y = 2 }` on as many lines as HCL needs. Braces with spaces inside them open and close a block. */
export const hcl = (text) =>
  `${text.replaceAll("; ", "\n").replaceAll("{ ", "{\n").replaceAll(" }", "\n}").replace(/^ +/gm, "")}\n`;

/** Text goes through `hcl`, unless it ends in a line break. Other data is written as JSON. */
const content = (given) =>
  typeof given !== "string" ? JSON.stringify(given) : given.endsWith("\n") ? given : hcl(given);

function prepare({ files, links = {} }) {
  const named = typeof files === "string" ? { "main.tf": files } : files;
  const place = folder(Object.fromEntries(Object.entries(named).map(([name, given]) => [name, content(given)])));
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(dirname(join(place.path, name)), { recursive: true });
    symlinkSync(target, join(place.path, name));
  }
  return place;
}

/**
 * A case has `files` (or the text of main.tf), `links`, `env`, `stdin`, and `run`: arguments, split at spaces if a string.
 * It expects `json` (the results, under `-o json`) or `out`, `status` (0), the texts in `err` (else no stderr), and
 * that neither stream has the text `lacks`.
 */
export function table(name, cases) {
  const test = suite(name);
  for (const [title, row] of Object.entries(cases)) {
    test(title, async () => {
      const { run, json, out, err, lacks, status = 0, env, stdin } = row;
      const args = [...(typeof run === "string" ? run.split(" ") : run), ...(json ? ["-o", "json"] : [])];
      const got = await prepare(row).hclq(...args, { env, stdin });
      if (err === undefined) assert.is(got.stderr, "");
      for (const text of [err ?? []].flat()) assert.ok(got.stderr.includes(text), `no "${text}" in:\n${got.stderr}`);
      if (json) assert.equal(JSON.parse(got.stdout), json);
      if (out !== undefined) assert.is(got.stdout, out);
      if (lacks) assert.not((got.stdout + got.stderr).includes(lacks), `"${lacks}" in:\n${got.stdout}${got.stderr}`);
      assert.is(got.status, status, got.stderr);
    });
  }
  test.run();
}

/** `count` numbered pieces, as the items of a body. */
export const numbered = (count, piece) => Array.from({ length: count }, (_, index) => piece(index)).join("; ");
