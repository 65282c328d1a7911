// Paths as text, with node:path as the judge.
import { posix, win32 } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as paths from "../../../src/base/paths.js";
import { ownPath } from "../../../src/base/windows.js";

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 500 });

const names = fc.array(fc.constantFrom("a", "b", "ab", ".", "..", "...", ".a", "a b"), { maxLength: 5 });
const relative = fc.tuple(names, fc.constantFrom("/", "//")).map(([parts, slash]) => parts.join(slash) || ".");
const slashed = (path) => path.replaceAll("\\", "/");

for (const [judge, roots] of [
  [posix, ["/"]],
  [win32, ["C:/", "D:/"]],
]) {
  const absolute = fc.tuple(fc.constantFrom(...roots), relative).map((parts) => parts.join(""));
  const any = fc.oneof(relative, absolute);
  const shortest = (path) => slashed(judge.isAbsolute(path) ? judge.resolve(path) : judge.join(path, "."));

  test(`below ${roots[0]}, a path is shortened and taken apart as node:path does it`, () => {
    holds(any, (path) => {
      assert.is(paths.isAbsolute(path), judge.isAbsolute(path));
      const short = paths.normalizePath(`${path}/`);
      assert.is(short, shortest(path));
      assert.is(paths.directoryOf(short), judge.dirname(short));
      assert.is(paths.fileNameOf(short), judge.basename(short));
    });
  });

  test(`below ${roots[0]}, two paths are joined and compared as node:path does it`, () => {
    holds(absolute, any, (directory, path) => {
      const from = shortest(directory);
      const to = paths.joinNormalized(directory, path);
      assert.is(to, slashed(judge.resolve(directory, path)));
      const way = slashed(judge.relative(from, to)) || ".";
      assert.is(paths.relativePath(from, to), way);
      assert.is(paths.isWithin(to, from), !judge.isAbsolute(way) && way.split("/")[0] !== "..");
    });
  });
}

test("a path of Windows leads where path.win32 says", () => {
  // Deep enough that no `..` leaves the share, where only Windows would stop.
  const share = "\\\\server\\share\\a\\b\\c\\d\\e\\";
  const starts = fc.constantFrom("", ".\\", "\\", "/", "C:", "C:\\", "D:\\", "D:/", share);
  holds(fc.constantFrom("C:/work/repo", "C:/"), starts, names, (directory, start, parts) => {
    const path = `${start}${parts.join("\\")}`;
    const found = paths.joinNormalized(directory, ownPath(directory, path));
    assert.is(found.replace(/\/$/, ""), slashed(win32.resolve(directory, path)).replace(/\/$/, ""));
  });
});

test("a relative directory holds what does not leave it", () => {
  const inside = ["a", "..a", ".", "..", "../a", "/a"].filter((path) => paths.isWithin(path, "."));
  assert.equal(inside, ["a", "..a", "."]);
});

test.run();
