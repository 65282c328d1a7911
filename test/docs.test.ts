// Runs the examples of the README and docs/. DOCS=query.md picks one page.
//
// A `console` block holds `$ command` lines, each followed by its output; a line `...` stands for any lines.
// A `syntax` block holds indented queries, each with its meaning. All must match something in examples/infra.
// A `js` block is a program, and a `text` block right after it is its output.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "./bin/run.js";
import { PROJECT, playground } from "./project.js";

const pages = ["README.md", ...readdirSync(join(PROJECT, "docs")).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith(".md") && page.endsWith(process.env.DOCS ?? "") && existsSync(join(PROJECT, page)),
);

const FENCED = /^(`{3,})(\w*)\n([\s\S]*?)^\1$/gm;
const SEPARATOR = "--- next command ---";

function assertOutput(actual, expected, command) {
  const pattern = expected
    .trimEnd()
    .split("\n")
    .map((line) => (line === "..." ? "(?:.*\\n)*" : `${line.replace(/[^\w ]/g, (c) => (c > "~" ? c : `\\${c}`))}\\n`))
    .join("");
  if (!new RegExp(`^${pattern}$`).test(`${actual.trimEnd()}\n`)) assert.fixture(actual, expected, command);
}

function runConsole(block) {
  const steps = [...block.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)];
  assert.ok(steps.length > 0, "a console block has a command");
  // `$?` survives the separator, so that a page can show an exit status.
  const script = steps.map(([, command]) => `${command}\nstatus=$?; echo '${SEPARATOR}'; (exit $status)`).join("\n");
  const outputs = playground()
    .run("bash", ["-c", `exec 2>&1\n${script}`])
    .stdout.split(`${SEPARATOR}\n`);
  for (const [index, [, command, expected]] of steps.entries()) assertOutput(outputs[index] ?? "", expected, command);
}

async function runQueries(block) {
  const { hclq } = folder();
  for (const [, query] of block.matchAll(/^ {2}(\S.*?)(?: {2}.*)?$/gm)) {
    const { status, stderr } = await hclq("-E", query, join(PROJECT, "examples/infra"), "--undecided", "skip");
    assert.is(status, 0, `${query}\n${stderr}`);
  }
}

function runProgram(code, expected) {
  const { path, run } = playground();
  writeFileSync(join(path, "example.mjs"), code);
  const { status, stdout, stderr } = run(process.execPath, ["example.mjs"]);
  assert.is(status, 0, stderr);
  if (expected !== undefined) assertOutput(stdout, expected, "the program's output");
}

const anchorsOf = (text) =>
  [...text.replace(FENCED, "").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

for (const page of pages) {
  const text = readFileSync(join(PROJECT, page), "utf8");
  const blocks = [...text.matchAll(FENCED)];
  for (const [index, block] of blocks.entries()) {
    const [whole, , language, code] = block;
    const title = `${page}:${text.slice(0, block.index).split("\n").length}`;
    const next = blocks[index + 1];
    const isOutput = next?.[2] === "text" && text.slice(block.index + whole.length, next.index).trim() === "";
    if (language === "console") test(title, () => runConsole(code));
    if (language === "syntax") test(title, () => runQueries(code));
    if (language === "js") test(title, () => runProgram(code, isOutput ? next[3] : undefined));
  }

  test(`the links of ${page} lead somewhere`, () => {
    const prose = text.replace(FENCED, "").replace(/`[^`\n]*`/g, "");
    const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
      const target = path === "" ? join(PROJECT, page) : join(PROJECT, dirname(page), path);
      return !existsSync(target) || (anchor !== "" && !anchorsOf(readFileSync(target, "utf8")).includes(anchor));
    });
    assert.equal(
      broken.map(([link]) => link),
      [],
    );
  });
}

test.run();
