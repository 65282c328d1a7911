import packages from "../../src/base/packages.cjs";
import { type Data, fromData } from "../../src/values/data.js";
import { placeholder } from "../../src/values/json.js";
import { BigNumber, toDouble } from "../../src/values/number.js";
import { ANY, isPrimitiveType } from "../../src/values/types.js";
import { isKnown, Mapping, Null, Sequence, Unknown, type Value } from "../../src/values/value.js";

interface Found {
  readonly path: string;
  readonly value: unknown;
  readonly parent: unknown;
  readonly parentProperty: string | number | null;
}

export interface JsonPathMatch {
  readonly value: Value;
  /** Set if the match is undecided. */
  readonly unknown?: Unknown | undefined;
}

const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/.source;

/** `..`, and the library's own `^`, `~` and `@string()`. */
const isOperator = (segment: string): boolean => /^(?:\.\.|\^|~|@\w+\(\))$/.test(segment);
const isFilter = (segment: string): boolean => segment.startsWith("?(");
/** The library finds a filter inside another by its look, so no guard can be put around it. */
const isNested = (segment: string): boolean => isFilter(segment) && segment.includes("[?(");
const isScript = (segment: string): boolean => /^\??\(/.test(segment);

/** Puts three common forms as the library needs them: `@==1`, `['a','b']` and `[-1]`. */
function spelled(segment: string): string {
  if (isScript(segment))
    return segment.replace(new RegExp(`(${STRING})|@(?=[^\\w.[])`, "g"), (_, text) => text ?? "@ ");
  if (/^-[1-9]\d*$/.test(segment)) return `${segment}:${Number(segment) + 1 || ""}`;
  return segment.replace(/['"]\s*,\s*['"]|(?<=\d),\s+(?=\d)/g, ",");
}

const segmentsOf = (path: string): string[] => packages.jsonpath().JSONPath.toPathArray(path).map(spelled);

const textOf = ([, ...steps]: readonly string[]): string =>
  `$${steps.map((step) => (isOperator(step) ? step : isScript(step) ? `[${step}]` : `['${step}']`)).join("")}`;

/** A filter that fails on a value does not hold for it. One that does not parse throws. */
function search(segments: readonly string[], json: unknown, sandbox: Record<string, unknown> = {}): Found[] {
  // The library declares its sandbox as a Map, but reads it as an object.
  const options = { resultType: "all", eval: "safe", ignoreEvalErrors: true, sandbox: sandbox as never } as const;
  return packages
    .jsonpath()
    .JSONPath({ ...options, path: textOf(segments), json: json as object }) as unknown as Found[];
}

/** A value as the plain data that the library works on. Matches are traced back, which keeps exact numbers. */
class Mirror {
  readonly json: Data;
  private readonly origins = new Map<unknown, Value>();
  /** Each unknown value, by the text that stands for it. */
  private readonly unknowns = new Map<unknown, Unknown>();
  private lastRead: Unknown | undefined = undefined;

  constructor(value: Value) {
    this.json = this.plain(value);
  }

  private plain(value: Value): Data {
    if (typeof value !== "object") return value;
    if (value instanceof BigNumber) return toDouble(value);
    if (value instanceof Null) return null;
    if (value instanceof Unknown) {
      const text = placeholder(value);
      this.unknowns.set(text, value);
      return text;
    }
    const data =
      value instanceof Sequence
        ? value.items.map((item) => this.plain(item))
        : Object.fromEntries(Array.from(value.entries, ([key, item]) => [key, this.plain(item)]));
    for (const [key, item] of isKnown(value) ? [] : value instanceof Sequence ? value.items.entries() : value.entries)
      if (item instanceof Unknown) this.watch(data, key, item);
    this.origins.set(data, value);
    return data;
  }

  private watch(owner: object, key: string | number, unknown: Unknown): void {
    const text = placeholder(unknown);
    const get = (): string => {
      this.lastRead = unknown;
      return text;
    };
    Object.defineProperty(owner, key, { get });
  }

  /** The unknown value that a filter reads in a candidate. What `..` led to is not entered. */
  readBy(filter: string, candidate: unknown, descended: boolean): Unknown | undefined {
    this.lastRead = descended ? undefined : this.unknowns.get(candidate);
    search(["$", filter], [candidate]);
    return this.lastRead;
  }

  /** Nothing for a character of a string, or for the length of the text that stands for an unknown value. */
  trace({ value: data, parent, parentProperty }: Found): Value | undefined {
    if (typeof parent === "string" && (parentProperty !== "length" || this.unknowns.has(parent))) return undefined;
    const owner = this.origins.get(parent);
    const held =
      owner instanceof Mapping
        ? owner.entries.get(String(parentProperty))
        : (owner as Sequence | undefined)?.items[Number(parentProperty ?? -1)];
    const inexact = held instanceof BigNumber || held instanceof Unknown;
    return this.origins.get(data) ?? (inexact && parentProperty !== null ? held : fromData(data));
  }
}

const mayHold = (unknown: Unknown, segment: string): boolean =>
  !isOperator(segment) && (segment === "length" || !isPrimitiveType(unknown.type));

const standIn = (unknown: Unknown): JsonPathMatch => ({ value: unknown.derive(ANY), unknown });

/** Searches twice: once where a filter that reads an unknown value fails, and once where it holds. */
function withUnknowns(segments: readonly string[], mirror: Mirror): JsonPathMatch[] {
  let cause: Unknown | undefined;
  const unsure = (index: number, candidate: unknown): boolean => {
    const read = mirror.readBy(segments[index] as string, candidate, segments[index - 1] === "..");
    cause ??= read;
    return read !== undefined;
  };
  const assuming = (truth: boolean, length = segments.length): Found[] => {
    const guard = (segment: string, index: number): string =>
      isFilter(segment) && !isNested(segment) ? `?(unsure(${index}, @) ? ${truth} : ${segment.slice(1)})` : segment;
    return search(segments.slice(0, length).map(guard), mirror.json, { unsure });
  };
  const possible = assuming(true);
  const certain = cause && new Set(assuming(false).map(({ path }) => path));
  const matches = possible.flatMap((found): JsonPathMatch[] => {
    const value = mirror.trace(found);
    return value === undefined ? [] : [{ value, unknown: certain?.has(found.path) ? undefined : cause }];
  });
  const entered = segments.flatMap((segment, index) =>
    (index < 2 || segments[index - 1] === ".." ? [] : assuming(true, index))
      .map((found) => mirror.trace(found))
      .filter((value) => value instanceof Unknown)
      .filter((unknown) => mayHold(unknown, segment)),
  );
  const unguarded = segments.flatMap((segment, index) =>
    (isNested(segment) ? search([...segments.slice(0, index), "*"], mirror.json) : []).flatMap(
      ({ value }) => mirror.readBy(segment, value, true) ?? [],
    ),
  );
  return [...matches, ...[...entered, ...unguarded].map(standIn)];
}

/** The matches of a JSONPath in a value. Throws an `Error` if a part of it does not parse. */
export function jsonPathMatches(path: string, value: Value): JsonPathMatch[] {
  const segments = segmentsOf(path);
  const [, first] = segments;
  if (first === undefined) return [{ value }];
  if (value instanceof Unknown) return mayHold(value, first) ? [standIn(value)] : [];
  if (!(value instanceof Sequence || value instanceof Mapping)) return [];
  const mirror = new Mirror(value);
  if (!isKnown(value)) return withUnknowns(segments, mirror);
  return search(segments, mirror.json)
    .flatMap((found) => mirror.trace(found) ?? [])
    .map((part) => ({ value: part }));
}

/** What is wrong with a JSONPath, as far as that shows without data. The library itself accepts almost any text. */
export function jsonPathProblem(path: string): string | undefined {
  if (!/^\$(?:[.[]|$)/.test(path)) return 'A JSONPath starts with "$." or "$[".';
  const open: string[] = [];
  for (const [sign] of path.matchAll(new RegExp(`${STRING}|[[\\]()]`, "g"))) {
    if (sign === "[" || sign === "(") open.push(sign === "[" ? "]" : ")");
    else if (sign.length === 1 && open.pop() !== sign) return `A "${sign}" closes nothing.`;
  }
  if (open.length > 0) return `A closing "${open.at(-1)}" is missing.`;
  if (/\[\s*\?(?!\()/.test(path)) return "A filter stands in parentheses: [?(@.size > 10)].";
  if (segmentsOf(path).some((segment) => /^\(\s*\)$/.test(segment))) return "The parentheses hold no expression.";
  try {
    for (const segment of segmentsOf(path).filter(isScript))
      search(["$", isFilter(segment) ? segment : `?${segment}`], [{}]);
    return undefined;
  } catch (thrown) {
    return `A filter does not parse: ${(thrown as Error).message}.`;
  }
}
