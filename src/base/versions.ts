// Versions and version constraints, as Terraform reads them in `required_version` and in a module's `version`.
// npm's ranges differ: they have no `!=`, give `~>` another meaning, and read `1.2` as any 1.2.x.

export interface Version {
  /** The numbers that are written: two for `1.2`. Those that are left out count as 0. */
  readonly numbers: readonly bigint[];
  /** The parts of a pre-release, such as `["rc", "1"]`. Empty for a release. */
  readonly prerelease: readonly string[];
}

/** One of the parts that commas separate, such as `>= 1.2`. */
export interface Condition {
  readonly operator: "=" | "!=" | ">" | ">=" | "<" | "<=" | "~>";
  readonly version: Version;
}

const NUMBERS = /^v?(\d+(?:\.\d+)*)/;
const DOTTED_WORDS = /^[0-9A-Za-z~-]+(?:\.[0-9A-Za-z~-]+)*$/;

/** Reads `1.2.3-rc.1+build`, with any count of numbers and perhaps a leading `v`. Undefined if it is no version. */
export function parseVersion(text: string): Version | undefined {
  const [withoutBuild = "", ...builds] = text.split("+");
  if (builds.length > 1 || !builds.every((build) => DOTTED_WORDS.test(build))) return undefined;
  const start = NUMBERS.exec(withoutBuild);
  if (!start) return undefined;
  const numbers = (start[1] as string).split(".").map(BigInt);
  const suffix = withoutBuild.slice(start[0].length);
  if (suffix === "") return { numbers, prerelease: [] };
  // The hyphen may be left out before a letter: `1.0.0rc1`.
  const prerelease = suffix.replace(/^-/, "");
  return DOTTED_WORDS.test(prerelease) ? { numbers, prerelease: prerelease.split(".") } : undefined;
}

/** Reads `~> 5.1, != 5.3.0`. Undefined if it is no constraint, as an empty text is none. */
export function parseConstraint(text: string): Condition[] | undefined {
  const conditions: Condition[] = [];
  for (const part of text.split(",")) {
    const written = part.trim();
    const operator = /^(?:~>|[!<>]=|[=<>])/.exec(written)?.[0] as Condition["operator"] | undefined;
    const version = parseVersion(written.slice(operator?.length ?? 0).trimStart());
    if (!version) return undefined;
    conditions.push({ operator: operator ?? "=", version });
  }
  return conditions;
}

function order<T extends bigint | string>(a: T, b: T): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** Compares the first `count` numbers, or all of them. */
function compareNumbers(a: Version, b: Version, count = Math.max(a.numbers.length, b.numbers.length)): number {
  for (let index = 0; index < count; index++) {
    const result = order(a.numbers[index] ?? 0n, b.numbers[index] ?? 0n);
    if (result !== 0) return result;
  }
  return 0;
}

const isNumber = (part: string): boolean => /^\d+$/.test(part);

/** A number comes before a word. Unlike in SemVer, a missing part comes before a number but after a word. */
function comparePart(a: string | undefined, b: string | undefined): number {
  if (a === undefined) return isNumber(b as string) ? -1 : 1;
  if (b === undefined) return isNumber(a) ? 1 : -1;
  if (isNumber(a) && isNumber(b)) return order(BigInt(a), BigInt(b));
  if (isNumber(a) !== isNumber(b)) return isNumber(a) ? -1 : 1;
  return order(a, b);
}

const isPrerelease = (version: Version): boolean => version.prerelease.length > 0;

/** Negative if `a` is the earlier version, and 0 if they are the same. A pre-release comes before its release. */
export function compareVersions(a: Version, b: Version): number {
  const byNumbers = compareNumbers(a, b);
  if (byNumbers !== 0) return byNumbers;
  if (isPrerelease(a) !== isPrerelease(b)) return isPrerelease(a) ? -1 : 1;
  for (let index = 0; index < Math.max(a.prerelease.length, b.prerelease.length); index++) {
    const result = comparePart(a.prerelease[index], b.prerelease[index]);
    if (result !== 0) return result;
  }
  return 0;
}

function meets(version: Version, { operator, version: bound }: Condition): boolean {
  const position = compareVersions(version, bound);
  if (operator === "=") return position === 0;
  if (operator === "!=") return position !== 0;
  // A pre-release is in a range only if the bound is a pre-release of the same release.
  if (isPrerelease(version) && !(isPrerelease(bound) && compareNumbers(version, bound) === 0)) return false;
  switch (operator) {
    case ">":
      return position > 0;
    case ">=":
      return position >= 0;
    case "<":
      return position < 0;
    case "<=":
      return position <= 0;
    case "~>": {
      // Only the last number that is written may grow, so `~> 1` has no upper bound.
      const keepsLeadingNumbers = compareNumbers(version, bound, bound.numbers.length - 1) === 0;
      return position >= 0 && keepsLeadingNumbers && isPrerelease(version) === isPrerelease(bound);
    }
  }
}

/** Whether a version meets every condition of a constraint. Undefined if either text cannot be read. */
export function satisfies(version: string, constraint: string): boolean | undefined {
  const parsed = parseVersion(version);
  const conditions = parseConstraint(constraint);
  return parsed && conditions?.every((condition) => meets(parsed, condition));
}
