import { lazyModule } from "../src/lazy.js";
import { type Data, fromData } from "../src/values/data.js";
import { placeholder } from "../src/values/json.js";
import { BigNumber, toDouble } from "../src/values/number.js";
import { Mapping, Null, Sequence, Unknown, type Value } from "../src/values/value.js";

const library = lazyModule<typeof import("jsonpath-plus")>("jsonpath-plus");

interface Found {
  readonly value: unknown;
  readonly parent: object | null;
  readonly parentProperty: string | number | null;
}

/** The library works on plain data. Each match is traced back to its value, which keeps exact numbers and unknowns. */
function plain(value: Value, origins: Map<unknown, Value>): Data {
  if (typeof value !== "object") return value;
  if (value instanceof BigNumber) return toDouble(value);
  if (value instanceof Null) return null;
  if (value instanceof Unknown) return placeholder(value);
  const data =
    value instanceof Sequence
      ? value.items.map((item) => plain(item, origins))
      : Object.fromEntries(Array.from(value.entries, ([key, item]) => [key, plain(item, origins)]));
  origins.set(data, value);
  return data;
}

/** The matches of a JSONPath in a value. Throws an `Error` if a filter does not parse. */
export function jsonPathMatches(path: string, value: Value): Value[] {
  const origins = new Map<unknown, Value>();
  const json = plain(value, origins);
  if (typeof json !== "object" || json === null) return path === "$" ? [value] : [];
  const found = library().JSONPath({
    path,
    json,
    resultType: "all",
    eval: "safe",
    ignoreEvalErrors: true,
  }) as unknown as Found[];
  return found.map(({ value: data, parent, parentProperty }) => {
    const owner = origins.get(parent);
    const held =
      owner instanceof Mapping
        ? owner.entries.get(String(parentProperty))
        : (owner as Sequence | undefined)?.items[Number(parentProperty)];
    const inexact =
      (held instanceof BigNumber && typeof data === "number") ||
      (held instanceof Unknown && data === placeholder(held));
    return origins.get(data) ?? (inexact ? held : fromData(data));
  });
}

/** What is wrong with a JSONPath, as far as that shows without data. The library itself accepts almost any text. */
export function jsonPathProblem(path: string): string | undefined {
  if (!path.startsWith("$")) return 'A JSONPath starts with "$".';
  const open: string[] = [];
  for (const [sign] of path.matchAll(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[[\]()]/g)) {
    if (sign === "[" || sign === "(") open.push(sign === "[" ? "]" : ")");
    else if (sign.length === 1 && open.pop() !== sign) return `A "${sign}" closes nothing.`;
  }
  if (open.length > 0) return `A closing "${open.at(-1)}" is missing.`;
  try {
    for (const [filter] of path.matchAll(/\[\?\(.*?\)\](?!.\])/g)) {
      library().JSONPath({ path: `$${filter}`, json: [{}], eval: "safe", ignoreEvalErrors: true });
    }
    return undefined;
  } catch (thrown) {
    return `A filter does not parse: ${(thrown as Error).message}.`;
  }
}
