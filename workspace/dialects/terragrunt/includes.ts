// From the `include` blocks of a configuration to the files that they name.

import { error, warning } from "../../../src/diagnostics/diagnostic.js";
import { MAX_CALL_DEPTH } from "../../../src/diagnostics/limits.js";
import type { Span } from "../../../src/diagnostics/source.js";
import { collecting, report } from "../../../src/eval/cell.js";
import { type Block, findAttribute } from "../../../src/syntax/body.js";
import { isIdentifier } from "../../../src/syntax/identifier.js";
import type { Cause } from "../../../src/values/cause.js";
import { Unknown } from "../../../src/values/value.js";
import { quote } from "../../../src/write/value-text.js";
import { flagArgument, textArgument } from "./arguments.js";
import type { Config } from "./config.js";
import { ConfigFile } from "./config-file.js";
import type { Strategy } from "./merge/rules.js";

export interface Include {
  /** Empty if its block has no label. */
  readonly name: string;
  readonly strategy: Strategy | "no_merge";
  readonly isExposed: boolean;
  /** Absolute, or why it is not known. */
  readonly path: string | Cause;
  /** Or why it was not read. */
  readonly file: ConfigFile | Cause;
}

const STRATEGIES: readonly string[] = ["shallow", "deep", "no_merge"];

const placeOfArgument = (block: Block, name: string): Span =>
  findAttribute(block.body, name)?.expression ?? (block.header[0] as Span);

/** It is a valid reference, as outputs show it in the place of what the include may set. */
function subjectOf({ labels: [name] }: Block): string {
  if (name === undefined) return "include";
  return isIdentifier(name) ? `include.${name}` : `include[${quote(name)}]`;
}

function notRead(block: Block, why: Cause): Cause {
  const reason = `is not read, as ${why.subject} ${why.reason}`;
  return { subject: subjectOf(block), reason, at: placeOfArgument(block, "path"), hint: why.hint };
}

function refuse(block: Block, argument: string, detail: string): Cause {
  const at = placeOfArgument(block, argument);
  report(error("invalid-include", detail, at));
  return { subject: subjectOf(block), reason: "is invalid", at };
}

function strategyOf(block: Block): Include["strategy"] | Cause {
  const strategy = textArgument(block.body, "merge_strategy") ?? "shallow";
  if (strategy instanceof Unknown) return notRead(block, strategy.cause);
  if (STRATEGIES.includes(strategy)) return strategy as Include["strategy"];
  const detail = `The merge strategy of an include is "shallow", "deep" or "no_merge", not ${quote(strategy)}.`;
  return refuse(block, "merge_strategy", detail);
}

function pathOf(block: Block, { reader, directory }: Config): string | Cause {
  const written = textArgument(block.body, "path");
  if (written instanceof Unknown) return notRead(block, written.cause);
  return written ? reader.files.absolute(directory, written) : refuse(block, "path", 'An include needs a "path".');
}

/** The files from a configuration's own to the first that comes again, if following each file's includes leads to one. */
function cycleFrom(file: ConfigFile, chain: readonly string[], seen = new Set<string>()): string[] | undefined {
  const { config } = file;
  const { reader } = config;
  const longer = [...chain, file.path];
  const real = reader.root.realPath(file.path);
  const again = chain.findIndex((path) => reader.root.realPath(path) === real);
  if (again >= 0) return longer.slice(again);
  if (seen.has(real) || chain.length > MAX_CALL_DEPTH) return undefined;
  seen.add(real);
  for (const block of file.blocks("include")) {
    const path = pathOf(block, config);
    const next = typeof path === "string" && reader.kind(path) === "file" ? reader.config(path) : undefined;
    const cycle = next && cycleFrom(new ConfigFile(config, next, true), longer, seen);
    if (cycle) return cycle;
  }
  return undefined;
}

/** Terragrunt allows one level of includes. */
function refuseNested(block: Block, nested: Block, file: ConfigFile): Cause {
  const { reader, own } = file.config;
  const cycle = collecting(() => cycleFrom(file, [own.path])).result?.map((path) => reader.spelled(path));
  const at = nested.header[0];
  const name = reader.spelled(file.path);
  if (cycle) report(error("cycle", `A file includes itself: ${cycle.join(" → ")}.`, at));
  else {
    const detail = `${own.written.source.name} includes ${name}, so that file may include no other.`;
    report(error("nested-include", detail, at));
  }
  return notRead(block, { subject: name, reason: "includes another file" });
}

function fileOf(block: Block, path: string, config: Config): ConfigFile | Cause {
  const { reader } = config;
  const at = placeOfArgument(block, "path");
  const subject = reader.spelled(path);
  const outside = reader.refusal(path, at);
  if (outside) return notRead(block, outside);
  if (reader.kind(path) !== "file") {
    report(warning("missing-include", `There is no file ${subject}.`, at));
    return notRead(block, { subject, reason: "is no file" });
  }
  const written = reader.config(path);
  if (!written) return notRead(block, { subject, reason: "does not parse" });
  const file = new ConfigFile(config, written, true);
  const [nested] = file.blocks("include");
  return nested ? refuseNested(block, nested, file) : file;
}

function includeOf(block: Block, config: Config): Include {
  const name = block.labels[0] ?? "";
  const isExposed = flagArgument(block.body, "expose") !== false;
  const path = pathOf(block, config);
  const strategy = strategyOf(block);
  // Of the strategies, a deep merge of an unread file leaves the least certain.
  if (typeof strategy !== "string") return { name, strategy: "deep", isExposed, path, file: strategy };
  return { name, strategy, isExposed, path, file: typeof path === "string" ? fileOf(block, path, config) : path };
}

/** In the order written. Their faults are reported. */
export const includesOf = (config: Config): Include[] =>
  config.own.blocks("include").map((block) => includeOf(block, config));
