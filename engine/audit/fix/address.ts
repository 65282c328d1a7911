// The addresses of a fix are paths of the query language that lead down from a block.

import type { Path, PathStep } from "../../../query/language/ast.js";
import { compile } from "../../../query/language/compile.js";
import { entryOf } from "../../../src/base/lazy.js";
import { Source } from "../../../src/diagnostics/source.js";

const DOWNWARD: readonly PathStep["kind"][] = ["child", "part", "label", "index", "elements", "test"];

/** Undefined for any other text. */
export function readAddress(address: string): Path | undefined {
  const [stage, second] = compile(new Source("<fix>", address)).program?.stages ?? [];
  if (stage?.kind !== "path" || second) return undefined;
  const { origin, steps } = stage.path;
  return !origin && steps[0]?.kind === "child" && steps.every(({ kind }) => DOWNWARD.includes(kind))
    ? stage.path
    : undefined;
}

const paths = new Map<string, Path>();

/** For an address that was checked when its rule was read. */
export const pathOf = (address: string): Path => entryOf(paths, address, () => readAddress(address) as Path);
