import { entryOf } from "../base/lazy.js";
import type { Heading } from "../diagnostics/diagnostic.js";
import { counted, type Diagnostic, DiagnosticError, error, hasErrors } from "../diagnostics/diagnostic.js";
import { placeOf, type Span } from "../diagnostics/source.js";
import { scopeOf } from "../eval/attribute.js";
import { withItsScope } from "../eval/carried-scope.js";
import { collecting, report } from "../eval/cell.js";
import { evaluateIn } from "../eval/evaluate.js";
import type { Scope } from "../eval/scope.js";
import { AS_WRITTEN } from "../eval/standard.js";
import { type Attribute, type Block, type Body, headerText } from "../syntax/body.js";
import { type Cause, causeText } from "../values/cause.js";
import { convert, Mismatch } from "../values/convert.js";
import { mapType, STRING, type Type } from "../values/types.js";
import { unknownIn } from "../values/value.js";
import type { Assembly } from "./assembly.js";
import { bodyWith, headerSpan, startOf, type Taken, take, takeAttributes } from "./content.js";
import {
  type BlockListNode,
  type BlockMapNode,
  type BlockNode,
  expectedBy,
  impliedType,
  isNesting,
  keyCount,
  type NestingNode,
  type SpecNode,
  type TransformNode,
} from "./node.js";

export const VALUE_NOT_KNOWN = "value-not-known";

/** Stands for a part whose fault is reported. */
const FAILED = Symbol("failed");
type OrFailed<R> = R | typeof FAILED;

function fail(heading: Heading, detail: string, at: Span): typeof FAILED {
  report(error(heading, detail, at));
  return FAILED;
}

const notKnown = (what: string, cause: Cause, at: Span): typeof FAILED =>
  fail(VALUE_NOT_KNOWN, `${what} is needed, but ${causeText(cause)}.`, at);

const succeeded = <R>(outcomes: readonly OrFailed<R>[]): outcomes is R[] => !outcomes.includes(FAILED);

const zip = <R>(keys: Iterable<string>, values: readonly R[]): Map<string, R> =>
  new Map(Array.from(keys, (key, index) => [key, values[index] as R]));

/** A body that is being read. */
interface TakenBody extends Taken {
  readonly body: Body;
  /** The block that holds it, and the index of the first label that its spec reads. */
  readonly block: Block | undefined;
  readonly firstLabel: number;
}

export const blocksFor = ({ name }: NestingNode, { blocks }: Taken): Block[] =>
  blocks.filter(({ type }) => type === name);

/** Tells a block from the others of its type. In JSON they may all share one header. */
const ownSpan = (block: Block): Span => (block.source.syntax === "json" ? startOf(block.body) : headerSpan(block));

const outOfBounds = (bound: "least" | "most", limit: number, type: string, count: number): string =>
  `There must be at ${bound} ${counted(limit, `"${type}" block`)}, not ${count}.`;

/** Reports it if a body has fewer blocks than a spec requires, and gives whether it has. */
export function missingBlocks(node: NestingNode, count: number, body: Body): boolean {
  const { name } = node;
  if (node.kind === "map") return false;
  if (node.kind === "block") {
    if (count > 0 || !node.required) return false;
    const heading: Heading = { code: "missing-block", summary: `Missing ${name} block` };
    fail(heading, `A "${name}" block is required here.`, startOf(body));
    return true;
  }
  if (count >= node.min) return false;
  const heading: Heading = { code: "insufficient-blocks", summary: `Insufficient ${name} blocks` };
  fail(heading, outOfBounds("least", node.min, name, count), startOf(body));
  return true;
}

/** Where the value that a spec gives is written. */
function spanFor(node: SpecNode, taken: TakenBody): Span {
  if (node.kind === "default" || node.kind === "transform") return spanFor(node.inner, taken);
  const block = isNesting(node) ? blocksFor(node, taken)[0] : taken.block;
  const attribute =
    node.kind === "attribute" || node.kind === "expression" ? taken.attributes.get(node.name) : undefined;
  const label = node.kind === "label" ? block?.header[taken.firstLabel + node.index + 1] : undefined;
  return attribute?.expression ?? label ?? (block ? headerSpan(block) : startOf(taken.body));
}

class Decoder<R> {
  private readonly scopes = new Map<Scope, Scope>();

  constructor(
    private readonly assembly: Assembly<R>,
    private readonly scope: Scope,
  ) {}

  body(node: SpecNode, body: Body, block?: Block, firstLabel = 0): OrFailed<R> {
    if (node.kind === "attributes") return this.attributes(node.type, body);
    return this.read(node, { ...take(body, expectedBy(node)), body, block, firstLabel });
  }

  private read(node: SpecNode, taken: TakenBody): OrFailed<R> {
    const { assembly } = this;
    switch (node.kind) {
      case "object": {
        const values = Array.from(node.fields.values(), (field) => this.read(field, taken));
        return succeeded(values) ? assembly.object(zip(node.fields.keys(), values)) : FAILED;
      }
      case "array": {
        const values = node.items.map((item) => this.read(item, taken));
        return succeeded(values) ? assembly.array(values) : FAILED;
      }
      case "attribute":
      case "expression": {
        const attribute = taken.attributes.get(node.name);
        if (!attribute) return node.required ? FAILED : assembly.absent(node);
        return node.kind === "attribute"
          ? this.value(attribute, node.type, node.required)
          : (withItsScope(attribute) as R);
      }
      case "block":
        return this.block(node, taken);
      case "list":
      case "set":
        return this.sequence(node, taken);
      case "map":
        return this.map(node, taken);
      case "attributes":
        return this.attributes(node.type, taken.body);
      case "label": {
        const label = taken.block?.labels[taken.firstLabel + node.index];
        return label === undefined ? FAILED : (assembly.leaf(label, STRING, true) as R);
      }
      case "literal":
        return node.value as R;
      case "default": {
        const value = this.read(node.inner, taken);
        return value !== FAILED && assembly.isAbsent(value) ? this.read(node.fallback, taken) : value;
      }
      case "transform":
        return this.transform(node, taken);
      case "remaining":
        return bodyWith(taken.body, taken.rest) as R;
      case "raw":
        return taken.block?.labels.length === taken.firstLabel + node.labels.length ? (taken.block as R) : FAILED;
    }
  }

  private value(attribute: Attribute, type: Type, required: boolean): OrFailed<R> {
    const { name, expression } = attribute;
    const own = scopeOf(attribute);
    const scope = entryOf(this.scopes, own, () => own.rebased(AS_WRITTEN, this.scope));
    const { value, diagnostics } = evaluateIn(expression, scope);
    diagnostics.forEach(report);
    if (diagnostics.length > 0) return FAILED;
    const converted = convert(value, type);
    const unknown = converted instanceof Mismatch ? undefined : unknownIn(converted);
    if (unknown) return notKnown(`The value of "${name}"`, unknown.cause, expression);
    const result = converted instanceof Mismatch ? converted : this.assembly.leaf(converted, type, required);
    if (!(result instanceof Mismatch)) return result;
    return fail(
      "incorrect-attribute-value-type",
      `The value of "${name}" does not fit: ${result.message}.`,
      expression,
    );
  }

  private attributes(type: Type, body: Body): OrFailed<R> {
    const attributes = takeAttributes(body);
    const values = Array.from(attributes.values(), (attribute) => this.value(attribute, type, true));
    if (!succeeded(values)) return FAILED;
    const result = this.assembly.map(zip(attributes.keys(), values), () => type);
    return result instanceof Mismatch
      ? fail("inconsistent-argument-types", "All arguments of this block must have the same type.", startOf(body))
      : result;
  }

  private nested(node: NestingNode, block: Block): OrFailed<R> {
    if (block.undecided) return notKnown(`The number of "${block.type}" blocks`, block.undecided, headerSpan(block));
    return this.body(node.nested, block.body, block, keyCount(node));
  }

  private block(node: BlockNode, taken: TakenBody): OrFailed<R> {
    const blocks = blocksFor(node, taken);
    const [first] = blocks;
    if (!first) return missingBlocks(node, 0, taken.body) ? FAILED : this.assembly.absent(node);
    for (const extra of blocks.slice(1)) {
      const detail = `Only one "${node.name}" block is allowed, and there is one at ${placeOf(first)}.`;
      fail({ code: "duplicate-block", summary: `Duplicate ${node.name} block` }, detail, ownSpan(extra));
    }
    return this.firstOf(node, blocks);
  }

  /** The value of the first block. The others are read too, so that their faults are reported. */
  private firstOf(node: NestingNode, blocks: readonly Block[]): OrFailed<R> {
    const values = blocks.map((block) => this.nested(node, block));
    return values[0] as OrFailed<R>;
  }

  private consistent(result: R | Mismatch, node: NestingNode, taken: TakenBody): OrFailed<R> {
    if (!(result instanceof Mismatch)) return result;
    const detail = `An argument must have the same type in all "${node.name}" blocks.`;
    return fail(
      { code: "inconsistent-block-types", summary: `Inconsistent argument types in ${node.name} blocks` },
      detail,
      spanFor(node, taken),
    );
  }

  private sequence(node: BlockListNode, taken: TakenBody): OrFailed<R> {
    const { name, max } = node;
    const blocks = blocksFor(node, taken);
    const values = blocks.map((block) => this.nested(node, block));
    if (blocks.some(({ undecided }) => undecided)) return FAILED;
    if (missingBlocks(node, blocks.length, taken.body)) return FAILED;
    const extra = blocks[max];
    if (extra)
      return fail(
        { code: "too-many-blocks", summary: `Too many ${name} blocks` },
        outOfBounds("most", max, name, blocks.length),
        ownSpan(extra),
      );
    if (!succeeded(values)) return FAILED;
    const result = this.assembly.sequence(node.kind, values, () => impliedType(node.nested));
    return this.consistent(result, node, taken);
  }

  private map(node: BlockMapNode, taken: TakenBody): OrFailed<R> {
    const level = (blocks: readonly Block[], depth: number): OrFailed<R> => {
      if (depth === node.labels.length) return this.mapEntry(node, blocks);
      const groups = new Map<string, Block[]>();
      const unlabelled: Block[] = [];
      for (const block of blocks) {
        const label = block.labels[depth];
        if (label === undefined) unlabelled.push(block);
        else entryOf(groups, label, () => []).push(block);
      }
      // Their missing label has been reported. They are read for any other faults in them.
      for (const block of unlabelled) this.nested(node, block);
      const values = Array.from(groups.values(), (group) => level(group, depth + 1));
      if (!succeeded(values) || unlabelled.length > 0) return FAILED;
      const element = (): Type => node.labels.slice(1).reduce((type): Type => mapType(type), impliedType(node.nested));
      return this.consistent(this.assembly.map(zip(groups.keys(), values), element), node, taken);
    };
    return level(blocksFor(node, taken), 0);
  }

  /** There is at least one block, and all have the same keys. */
  private mapEntry(node: BlockMapNode, blocks: readonly Block[]): OrFailed<R> {
    const first = blocks[0] as Block;
    for (const extra of blocks.slice(1)) {
      const detail = `There is already a block ${headerText(first)} at ${placeOf(first)}. The labels must be unique.`;
      fail({ code: "duplicate-block", summary: `Duplicate ${node.name} block` }, detail, ownSpan(extra));
    }
    return this.firstOf(node, blocks);
  }

  private transform(node: TransformNode, taken: TakenBody): OrFailed<R> {
    const value = this.read(node.inner, taken);
    if (value === FAILED) return FAILED;
    try {
      return node.apply(value) as R;
    } catch (thrown) {
      if (!(thrown instanceof DiagnosticError)) return fail("invalid-value", messageOf(thrown), spanFor(node, taken));
      const note = ` The value comes from ${placeOf(spanFor(node, taken))}.`;
      for (const found of thrown.diagnostics) report({ ...found, detail: found.detail + note });
      return FAILED;
    }
  }
}

export const messageOf = (thrown: unknown): string => (thrown instanceof Error ? thrown.message : String(thrown));

/** Sorts by place. Files stay in the order in which they were first met. */
export function inSourceOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const files = new Map<string | undefined, number>();
  const keyed = diagnostics.map((found) => ({ found, file: entryOf(files, found.range?.file, () => files.size) }));
  const offset = ({ range }: Diagnostic): number => range?.start.offset ?? 0;
  return keyed.sort((a, b) => a.file - b.file || offset(a.found) - offset(b.found)).map(({ found }) => found);
}

export interface Decoded<T> {
  /** Undefined if there is an error. */
  readonly value: T | undefined;
  readonly diagnostics: Diagnostic[];
}

/** Reads a body by a spec, and reports every fault. `scope` serves wherever no transform has resolved references. */
export function decodeBody<R>(body: Body, spec: SpecNode, assembly: Assembly<R>, scope: Scope): Decoded<R> {
  const { result, diagnostics } = collecting(() => new Decoder(assembly, scope).body(spec, body));
  return {
    value: result === FAILED || hasErrors(diagnostics) ? undefined : result,
    diagnostics: inSourceOrder(diagnostics),
  };
}
