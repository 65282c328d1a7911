// A Git repository with one commit, and a change to its working tree.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";

export const ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.test",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.test",
};

/** Stands for a symbolic link among files. */
export const link = (target) => ({ target });

export function repository(files) {
  const place = folder();
  const git = (...args) => execFileSync("git", args, { cwd: place.path, env: ENV, encoding: "utf8", stdio: "pipe" });

  /** A file is given as its text, as a link, as null to remove it, or as `[old, new]` to replace text in it. */
  function change(changes) {
    for (const [name, content] of Object.entries(changes)) {
      const path = join(place.path, name);
      if (Array.isArray(content)) {
        assert.ok(place.read(name).includes(content[0]), `${name} holds ${content[0]}`);
        place.write(
          name,
          place.read(name).replace(content[0], () => content[1]),
        );
        continue;
      }
      rmSync(path, { recursive: true, force: true });
      if (content?.target) {
        mkdirSync(dirname(path), { recursive: true });
        symlinkSync(content.target, path);
      } else if (content !== null) place.write(name, content);
    }
  }
  function commit(changes = {}) {
    change(changes);
    git("add", "-A");
    git("commit", "-q", "--allow-empty", "-m", "step");
  }
  git("init", "-q", "-b", "main", "--template=");
  commit(files);
  return { ...place, git, change, commit, diff: (...args) => place.hclq("diff", ...args, { env: ENV }) };
}

const SIGNS = { create: "+", delete: "-", update: "~", move: ">" };

/** A line for each change and cause in the output of `-o json`. Those of a root in `.` have no name before them. */
export function linesOf(stdout) {
  const attributeText = (attribute) =>
    `${attribute.path} ${["before", "after"].map((side) => (side in attribute ? JSON.stringify(attribute[side]) : "none")).join(" => ")}`;
  const changeText = ({ action, id, from, attributes = [] }) =>
    [`${SIGNS[action]} ${id}`, ...(from ? [`from ${from}`] : []), ...attributes.map(attributeText)].join(", ");
  return JSON.parse(stdout).deployments.flatMap(({ name, status, cause, changes }) => {
    const lines = [
      ...(["added", "removed"].includes(status) ? [status] : []),
      ...changes.map(changeText),
      ...(cause ? [`? ${cause}`] : []),
    ];
    return lines.map((line) => (name === "." ? line : `${name} ${line}`));
  });
}

const asFiles = (given) => (typeof given === "string" || Array.isArray(given) ? { "main.tf": given } : given);

/** A test of one change. Text alone, or a replacement alone, is that of `main.tf`. */
export function pullRequest(title, before, change, expected, args = []) {
  test(title, async () => {
    const own = repository(asFiles(before));
    own.change(asFiles(change));
    const { status, stdout, stderr } = await own.diff("--from", "main", "-o", "json", ...args);
    assert.not.equal(status, 2, stderr);
    assert.equal(linesOf(stdout), expected);
    const isUndecided = (line) => /^(\S+ )?\? /.test(line);
    assert.is(status, expected.length === 0 ? 0 : expected.every(isUndecided) ? 3 : 1);
  });
}

/** A block with one argument or nested block on each line. */
export const block = (header, ...lines) => `${header} {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;

/** A resource of the type `x`. */
export const x = (name, ...lines) => block(`resource "x" "${name}"`, ...lines);

export const moved = (from, to) => block("moved", `from = ${from}`, `to = ${to}`);

export const call = (name, source, ...lines) => block(`module "${name}"`, `source = "${source}"`, ...lines);
