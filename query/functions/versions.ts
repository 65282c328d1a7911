import { parseConstraint, parseVersion, satisfies, type Version } from "../../src/base/versions.js";
import { CallError, define, type Param } from "../../src/functions/define.js";
import { preview } from "../../src/values/json.js";
import { fromBigInt } from "../../src/values/number.js";
import { BOOL, listType, NUMBER, STRING } from "../../src/values/types.js";
import { listOf } from "../../src/values/value.js";

const version: Param<string> = {
  name: "version",
  type: STRING,
  read(value) {
    const text = (value as string).trim();
    if (parseVersion(text)) return text;
    const kind = parseConstraint(text) ? "is a constraint, and not one version" : "is no version, such as 1.2.3";
    throw new CallError(`${preview(value)} ${kind}`);
  },
};

const constraint: Param<string> = {
  name: "constraint",
  type: STRING,
  read(value) {
    if (parseConstraint(value as string)) return value as string;
    throw new CallError(`${preview(value)} is no version constraint, such as ">= 1.2, < 2.0"`);
  },
};

export const SATISFIES = define({
  summary: "Whether a version fits a constraint of Terraform, such as `~> 5.1, != 5.3.0`.",
  params: [version, constraint],
  returns: BOOL,
  run: (given, wanted) => satisfies(given, wanted) === true,
});

export const SEMVER = define({
  summary: "`[major, minor, patch]`. A leading `v` is allowed, and a number that is left out is 0.",
  params: [version],
  returns: listType(NUMBER),
  run(text) {
    const { numbers } = parseVersion(text) as Version;
    const parts = [0, 1, 2].map((index) => fromBigInt(numbers[index] ?? 0n));
    return listOf(NUMBER, parts);
  },
});
