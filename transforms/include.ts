import { entryOf } from "../src/base/lazy.js";
import { directoryOf } from "../src/base/paths.js";
import type { Heading } from "../src/diagnostics/diagnostic.js";
import { type Diagnostic, DiagnosticError, error } from "../src/diagnostics/diagnostic.js";
import {
  LIMIT_EXCEEDED,
  type Limit,
  limitDetail,
  MAX_CALL_DEPTH,
  MAX_ELEMENTS,
  MAX_NESTING,
  MAX_TEXT,
} from "../src/diagnostics/limits.js";
import { placeOf, type Span } from "../src/diagnostics/source.js";
import { attributeValue } from "../src/eval/attribute.js";
import { report } from "../src/eval/cell.js";
import { deriveBody, jsonBlocks } from "../src/eval/derived-body.js";
import {
  type Attribute,
  type Block,
  type Body,
  findAttribute,
  type Item,
  nameOf,
  nameSpan,
} from "../src/syntax/body.js";
import type { Cause } from "../src/values/cause.js";

/** How the files that `include` blocks name are found and read. */
export interface IncludeReader {
  /** Where a path leads from a directory. */
  locate(directory: string, path: string): string;
  /** Why a path may not be read, if it may not. */
  refusal(path: string, at: Span): Cause | undefined;
  realPath(path: string): string;
  isFile(path: string): boolean;
  /** Reports its problems, and then gives undefined. */
  read(path: string): Body | undefined;
}

function refuse(heading: Heading, detail: string, at: Span | undefined): never {
  throw new DiagnosticError(error(heading, detail, at));
}

const refuseExcess = (limit: Limit, at: Span): never => refuse(LIMIT_EXCEEDED, limitDetail(limit), at);

function checkDistinct(items: readonly Item[]): void {
  const seen = new Map<string, Attribute>();
  for (const item of items) {
    if (item.kind !== "attribute") continue;
    const first = seen.get(item.name);
    if (first)
      refuse(
        "duplicate-argument",
        `With the included files, "${item.name}" is already set at ${placeOf(first)}.`,
        nameSpan(item),
      );
    seen.set(item.name, item);
  }
}

/** The `include` blocks that an item is. In JSON it is a property. */
function includesIn(item: Item): readonly Block[] {
  if (nameOf(item) !== "include") return [];
  if (item.kind === "block") return item.labels.length === 0 ? [item] : [];
  const problems: Diagnostic[] = [];
  const blocks = item.json ? jsonBlocks(item, 0, problems) : [];
  return problems.length === 0 ? blocks : [];
}

class Inclusion {
  private readonly files = new Map<string, Body | undefined>();
  /** How many items, and how much text, the included files have added. */
  private count = 0;
  private textLength = 0;

  constructor(private readonly reader: IncludeReader) {}

  /** `chain` holds the files that are being included, outermost first. */
  items(body: Body, chain: readonly string[], depth: number): Item[] {
    let included = false;
    const items = body.items.flatMap((item): Item | readonly Item[] => {
      if (chain.length > 1) {
        this.count++;
        if (this.count > MAX_ELEMENTS) refuseExcess("elements", item);
      }
      const includes = includesIn(item);
      included ||= includes.length > 0;
      if (includes.length > 0) return includes.flatMap((block) => this.contentOf(block, chain, depth));
      if (item.kind === "attribute") return item;
      if (depth >= MAX_NESTING) refuseExcess("nesting", item);
      const inner = this.items(item.body, chain, depth + 1);
      return { ...item, body: deriveBody(item.body, () => inner) };
    });
    if (included) checkDistinct(items);
    return items;
  }

  private contentOf(block: Block, chain: readonly string[], depth: number): readonly Item[] {
    const attribute = findAttribute(block.body, "path");
    const written = attribute && attributeValue(attribute);
    const at = attribute?.expression ?? block;
    if (typeof written !== "string")
      refuse("invalid-include", 'An include block needs a "path" that is a constant string.', at);
    const path = this.reader.locate(directoryOf(block.source.name), written);
    const undecided = this.reader.refusal(path, at);
    if (undecided) return [{ ...block, undecided }];
    if (!this.files.has(path) && !this.reader.isFile(path)) refuse("invalid-include", `There is no file ${path}.`, at);
    const body = entryOf(this.files, path, () => this.reader.read(path));
    const again = chain.findIndex((outer) => this.reader.realPath(outer) === this.reader.realPath(path));
    if (again >= 0) refuse("cycle", `A file includes itself: ${[...chain.slice(again), path].join(" → ")}.`, at);
    if (chain.length > MAX_CALL_DEPTH) refuseExcess("calls", at);
    this.count++;
    if (!body) throw new DiagnosticError();
    this.textLength += body.source.text.length;
    if (this.textLength > MAX_TEXT) refuseExcess("text", at);
    return this.items(body, [...chain, path], depth);
  }
}

/** Replaces each `include { path = "…" }` block, at any depth, with that file's content. Undefined after an error. */
export function includeFiles(body: Body, reader: IncludeReader): Body | undefined {
  try {
    const items = new Inclusion(reader).items(body, [body.source.name], 0);
    return deriveBody(body, () => items);
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    for (const diagnostic of thrown.diagnostics) report(diagnostic);
    return undefined;
  }
}
