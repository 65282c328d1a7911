// The input of the rules whose view is "written": each file once, with no transform.

import type { Match } from "../../query/match/match.js";
import type { DocumentNode } from "../../query/tree/body-nodes.js";
import { groupedBy, once } from "../../src/base/lazy.js";
import { below, directoryOf, fileNameOf } from "../../src/base/paths.js";
import type { Body } from "../../src/syntax/body.js";
import type { InputFile } from "../../workspace/files.js";
import { Workspace } from "../../workspace/workspace.js";
import type { Input } from "../open.js";
import { scanUnits } from "../scan.js";

/** Reads one directory, and parses no file that was parsed before. */
class ParsedOnce extends Workspace {
  constructor(
    { host, settings }: Workspace,
    files: readonly InputFile[],
    private readonly parsed: Map<string, Body | undefined>,
  ) {
    super(host, { ...settings, steps: [] }, files);
  }

  override readInput(path: string): Body | undefined {
    if (!this.parsed.has(path)) this.parsed.set(path, super.readInput(path));
    return this.parsed.get(path);
  }
}

export class WrittenView {
  /** The input files that are still to come, by directory. */
  private readonly waiting: Map<string, InputFile[]>;
  /** The real paths of the files so far, as several links may lead to one. */
  private readonly seen = new Set<string>();

  constructor(private readonly input: Input) {
    this.waiting = groupedBy(input.workspace.files, ({ path }) => directoryOf(path));
  }

  /** The input files beside a document of the effective view, unless they have come. It has just parsed them. */
  beside(document: DocumentNode): Iterable<Match> {
    const directory = directoryOf(document.body.source.name);
    if (!this.waiting.has(directory)) return [];
    const bodies = this.input.workspace.has("resolve") ? document.module().declared : [document.body];
    const written = bodies.map((body) => body.written ?? body).filter(({ source }) => !source.embedding);
    return this.take(directory, new Map(written.map((body) => [body.source.name, body])));
  }

  /** The files that the effective view did not come to, such as those of a module with `count = 0`. */
  *rest(): Generator<Match> {
    const { units, leftToCalls } = this.input;
    for (const { path } of [...units.flatMap(({ files }) => files), ...leftToCalls])
      yield* this.take(directoryOf(path), new Map());
  }

  private take(directory: string, parsed: Map<string, Body | undefined>): Iterable<Match> {
    const { workspace } = this.input;
    const files: InputFile[] = [];
    const realDirectory = once(() => workspace.host.realPath(directory));
    for (const file of this.waiting.get(directory) ?? []) {
      const { path, mayBeLink = true } = file;
      const real = mayBeLink ? workspace.host.realPath(path) : below(realDirectory(), fileNameOf(path));
      if (!this.seen.has(real)) files.push(file);
      this.seen.add(real);
    }
    this.waiting.delete(directory);
    return files.length > 0 ? scanUnits(new ParsedOnce(workspace, files, parsed), [{ files }]) : [];
  }
}
