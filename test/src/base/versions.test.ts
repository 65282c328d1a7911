// The verdicts are those of Terraform 1.15 on an installed module of that version.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compareVersions, parseVersion, satisfies } from "../../../src/base/versions.js";

const VERDICTS = [
  ["~> 1", "2.0.0", true],
  ["~> 1.2", "1.9.0", true],
  ["~> 1.2", "1.1.9", false],
  ["~> 1.2", "2.0.0", false],
  ["~>1.2.3", "1.2.10", true],
  ["~> 1.2.3", "1.3.0", false],
  ["~> 1.2.3.4", "1.2.3", false],
  ["~> 5.1, != 5.3.0", "5.2.1", true],
  ["~> 5.1, != 5.3.0", "5.3.0", false],
  ["1.0", "1.0.0+build", true],
  ["1.0", "1.0.1", false],
  ["= v1.0.0", "1.0.0", true],
  ["> 1.9", "1.10.0", true],
  [" >= 1.0 , <= 2 ", "2.0.0", true],
  ["< 2", "2.0.0", false],
  [">= 1.0.0", "1.1.0-rc1", false],
  ["!= 1.0.0", "1.1.0-rc1", true],
  [">= 1.0.0-a", "1.0.0-b", true],
  [">= 1.0.0-a", "1.1.0-b", false],
  [">= 1.0.0-a", "1.1.0", true],
  ["~> 1.0.0-a", "1.0.0", false],
  ["> 1.0.0-a", "1.0.0-a.1", true],
  ["> 1.0.0-a", "1.0.0-a.b", false],
  ["> 1.0.0-a.1", "1.0.0-a.b", true],
  ["> 1.0.0-rc.9", "1.0.0-rc.10", true],
  ["1.0.0-rc1", "1.0.0rc1", true],
];

for (const [constraint, version, verdict] of VERDICTS)
  test(`${version} against "${constraint}"`, () => assert.is(satisfies(version, constraint), verdict));

test("what cannot be read has no verdict", () => {
  for (const constraint of ["", "^1.0", ">= 1.0 < 2", ">=1.0,", "1.x", "=> 1", "1.0+a+b"])
    assert.is(satisfies("1.0.0", constraint), undefined, constraint);
  for (const version of ["", "main", "1..2", "1.0.0 "]) assert.is(satisfies(version, ">= 0"), undefined, version);
});

test("versions sort by their numbers, and a pre-release before its release", () => {
  const sorted = ["v1.9", "1.10.0-beta", "1.10.0-rc.2", "1.10.0-rc.10", "1.10", "1.10.0.1"];
  const byVersion = (a, b) => compareVersions(parseVersion(a), parseVersion(b));
  assert.equal(sorted.toReversed().sort(byVersion), sorted);
});

test.run();
