// From findings to the written blocks that their fixes edit.

import { type BlockNode, DocumentNode } from "../../../query/tree/body-nodes.js";
import { entryOf } from "../../../src/base/lazy.js";
import type { Span } from "../../../src/diagnostics/source.js";
import type { Body } from "../../../src/syntax/body.js";
import { isDynamic } from "../../../transforms/dynblock/generate.js";
import { isOverrideFile } from "../../../workspace/dialects/dialect.js";
import type { Workspace } from "../../../workspace/workspace.js";
import type { HitGroup } from "../report.js";
import type { Fix, Rule } from "../rules.js";
import { type Layer, layerToEdit } from "./overrides.js";

/** The way to a block: its type, and how many blocks of that type come before it. New attributes do not change it. */
export type BlockPath = readonly (readonly [type: string, ordinal: number])[];

export interface WrittenFile {
  readonly path: string;
  readonly realPath: string;
  readonly document: DocumentNode;
}

/** One fix, in one place. */
export interface Target {
  readonly rule: Rule;
  readonly fix: Fix;
  /** The file to edit. */
  readonly file: WrittenFile;
  /** The real paths of the files that write the block. The first has its instances; any others are override files. */
  readonly writtenIn: readonly string[];
  /** The findings that it should remove. */
  readonly groups: HitGroup[];
  /** For a generated block, the way leads into `content`. It is empty for a finding outside any block. */
  readonly way: BlockPath;
  /** Where the block's instances are written. That of a generated block is its `dynamic` block. */
  readonly block: Span | undefined;
  /** What a check writes, in the place of the edits of `fix`. */
  readonly replacement: { readonly span: Span; readonly text: string } | undefined;
}

type Place = Pick<Target, "file" | "writtenIn" | "way" | "block">;

export const documentFor = (workspace: Workspace, body: Body): DocumentNode =>
  new DocumentNode(body, () => workspace.moduleOf({ path: body.source.name }));

const blocksIn = (node: DocumentNode | BlockNode): BlockNode[] =>
  node.children.filter((child) => child.kind === "block");

export function blockAt(document: DocumentNode, way: BlockPath): DocumentNode | BlockNode | undefined {
  let node: DocumentNode | BlockNode | undefined = document;
  for (const [type, ordinal] of way) node = node && siblingsOf(node).byType.get(type)?.[ordinal];
  return node;
}

interface Siblings {
  readonly all: readonly BlockNode[];
  readonly byType: ReadonlyMap<string, readonly BlockNode[]>;
  readonly ordinals: ReadonlyMap<BlockNode, number>;
}

const siblings = new WeakMap<DocumentNode | BlockNode, Siblings>();

function siblingsOf(parent: DocumentNode | BlockNode): Siblings {
  return entryOf(siblings, parent, () => {
    const all = blocksIn(parent);
    const byType = new Map<string, BlockNode[]>();
    const ordinals = new Map<BlockNode, number>();
    for (const node of all) {
      const ofType = entryOf(byType, node.block.type, () => []);
      ordinals.set(node, ofType.length);
      ofType.push(node);
    }
    return { all, byType, ordinals };
  });
}

/** @param blocks In source order. */
function siblingAround(blocks: readonly BlockNode[], offset: number): BlockNode | undefined {
  let low = 0;
  let high = blocks.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((blocks[middle] as BlockNode).block.end <= offset) low = middle + 1;
    else high = middle;
  }
  const found = blocks[low];
  return found && found.block.start <= offset ? found : undefined;
}

/** The innermost block around an offset. */
function blockAround(document: DocumentNode, offset: number): Pick<Target, "way" | "block"> {
  const way: [string, number][] = [];
  let block: Span | undefined;
  let parent: DocumentNode | BlockNode = document;
  for (;;) {
    const { all, byType, ordinals } = siblingsOf(parent);
    const isGenerator: boolean = parent.kind === "block" && isDynamic(parent.block);
    const inner: BlockNode | undefined = isGenerator ? byType.get("content")?.[0] : siblingAround(all, offset);
    if (!inner) return { way, block };
    way.push([inner.block.type, ordinals.get(inner) as number]);
    if (!isGenerator) block = inner.block;
    parent = inner;
  }
}

export class Targets {
  private readonly files = new Map<string, WrittenFile | undefined>();
  private readonly byPlace = new Map<string, Target>();
  private readonly replacements = new Map<string, Map<number, Target["replacement"]>>();

  /** @param workspace Has no transform. */
  constructor(
    private readonly workspace: Workspace,
    private readonly mergesOverrides: boolean,
  ) {}

  get all(): Target[] {
    return [...this.byPlace.values()];
  }

  /** Gives the reason, if the finding has no target. */
  add(group: HitGroup, rule: Rule, fix: Fix): string | undefined {
    const { site } = group;
    if (!site) return "the finding has no place";
    const file = this.fileAt(site.range.file);
    if (!file) return "the file cannot be edited";
    const { offset } = site.range.start;
    const replacement = this.replacementsIn(rule, file).get(offset);
    if (!replacement && fix.set.length + fix.delete.length === 0) return "this finding has no obvious fix";
    const own: Place = { file, writtenIn: [file.realPath], ...blockAround(file.document, offset) };
    const isMerged = !replacement && rule.view === "effective" && own.way.length === 1;
    const place = isMerged ? this.amongOverrides(own, site.range.file, fix) : own;
    if (!place) return "an override file sets only some of the values to change";
    const key = JSON.stringify([rule.name, place.file.realPath, replacement ? offset : place.way]);
    entryOf(this.byPlace, key, () => ({ rule, fix, groups: [], replacement, ...place })).groups.push(group);
    return undefined;
  }

  /** Where to edit a top-level block of the file at `path`, which override files may change. */
  private amongOverrides(own: Place, path: string, fix: Fix): Place | undefined {
    const { groups, dialects } = this.workspace;
    const { paths } = groups.of(path);
    const overrides = this.mergesOverrides ? paths.filter((each) => isOverrideFile(dialects.of(each), each)) : [];
    if (overrides.length === 0) return own;
    const { type, labels } = (blockAt(own.file.document, own.way) as BlockNode).block;
    const layersIn = (each: string): Layer<WrittenFile>[] => {
      const file = this.fileAt(each);
      if (!file) return [];
      const ofType = siblingsOf(file.document).byType.get(type) ?? [];
      const namesakes = ofType.filter(({ block }) => labels.every((label, index) => block.labels[index] === label));
      return namesakes.map((node) => ({ file, node }));
    };
    const [base, ...others] = paths.filter((each) => !overrides.includes(each)).flatMap(layersIn);
    // Blocks such as `locals` are not merged by their labels.
    if (!base || others.length > 0) return own;
    const layers = [base, ...overrides.flatMap(layersIn)];
    const edited = layerToEdit(layers, fix);
    if (!edited) return undefined;
    const ordinal = siblingsOf(edited.file.document).ordinals.get(edited.node) as number;
    const writtenIn = [...new Set(layers.map(({ file }) => file.realPath))];
    return { file: edited.file, writtenIn, way: [[type, ordinal]], block: base.node.block };
  }

  private fileAt(path: string): WrittenFile | undefined {
    const { workspace, files } = this;
    const realPath = workspace.host.realPath(path);
    if (!files.has(realPath)) {
      const body = workspace.readInput(path);
      const isEditable = body !== undefined && body.source.syntax !== "hcl1";
      files.set(realPath, isEditable ? { path, realPath, document: documentFor(workspace, body) } : undefined);
    }
    return files.get(realPath);
  }

  /** By where they start. */
  private replacementsIn(rule: Rule, { realPath, document }: WrittenFile): Map<number, Target["replacement"]> {
    return entryOf(this.replacements, JSON.stringify([rule.name, realPath]), () => {
      const found = new Map<number, Target["replacement"]>();
      const finder = rule.finder();
      if (typeof finder !== "function") return found;
      for (const { span, replacement: text } of finder(document))
        if (span && text !== undefined && span.source === document.body.source) found.set(span.start, { span, text });
      return found;
    });
  }
}
