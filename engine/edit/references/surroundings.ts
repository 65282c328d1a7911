// The modules of an edit and the files around them, each read once.

import { entryOf, groupedBy, once } from "../../../src/base/lazy.js";
import { below, directoryOf, fileNameOf } from "../../../src/base/paths.js";
import { collecting } from "../../../src/eval/cell.js";
import { orReport, readSource } from "../../../src/read.js";
import type { Block, Body } from "../../../src/syntax/body.js";
import { filesAround } from "../../../workspace/deployments/surroundings.js";
import type { Dialect } from "../../../workspace/dialects/dialect.js";
import { realLocation } from "../../../workspace/files.js";
import { localCalls } from "../../../workspace/graph/calls.js";
import type { Workspace } from "../../../workspace/workspace.js";
import { type Mention, OUTSIDE_THE_INPUT, REMOTE_MODULE } from "./mention.js";
import { ModuleText } from "./module-text.js";
import type { Subject } from "./subject.js";

export interface IncomingCall {
  readonly caller: ModuleText;
  readonly block: Block;
  /** Set if the caller is not to be edited, and says why. */
  readonly obstacle: string | undefined;
}

/** Tells by its text whether a file is worth parsing. */
export type FileFilter = (path: string, text: string) => boolean;

export class Surroundings {
  private readonly modules = new Map<string, ModuleText>();
  private readonly files = new Map<string, { readonly body: Body | undefined }>();
  private readonly inputs = once(
    () => new Set(this.workspace.files.map(({ path }) => realLocation(this.workspace.host, path))),
  );
  private readonly directories = once(() => [...new Set(this.searched().files.map(({ path }) => directoryOf(path)))]);
  private readonly callsByTarget = once(() => groupedBy(localCalls(this.searched()), ({ to }) => to));

  /** The input, and for a full search also the rest of its repository, which is read but never edited. */
  readonly searched = once((): Workspace => {
    const { workspace } = this;
    return this.filter ? workspace : workspace.withFiles([...workspace.files, ...filesAround(workspace, {}, [])]);
  });

  /** @param filter Makes it a quick search, which is only for warnings. */
  constructor(
    readonly workspace: Workspace,
    readonly filter?: FileFilter,
  ) {}

  /** A file's faults are reported at its first read. */
  read(path: string): Body | undefined {
    const { workspace, filter } = this;
    const parse = (): Body | undefined => {
      const isWanted = !filter || filter(path, readSource(workspace.host, path)?.source.text ?? "");
      return isWanted ? workspace.readInput(path) : undefined;
    };
    return entryOf(this.files, path, () => ({ body: parse() })).body;
  }

  /** For a file that need not be sound for the edit to go ahead. */
  readQuietly(path: string): Body | undefined {
    return collecting(() => this.read(path)).result;
  }

  /** Spares a file that the query has read a second parse. */
  adopt(document: Body): void {
    const { name, text } = document.source;
    entryOf(this.files, name, () => ({
      body: this.filter?.(name, text) === false ? undefined : (document.written ?? document),
    }));
  }

  /** The module of a file. A `.tf` file that its `.tofu` twin hides belongs to it too, as Terraform reads that one. */
  moduleOf(path: string): ModuleText {
    const { host, dialects } = this.workspace;
    const dialect = dialects.of(path);
    const directory = directoryOf(path);
    if (dialect.moduleFiles && !fileNameOf(path).startsWith(".") && host.kind(directory) === "directory")
      return this.moduleIn(directory, dialect);
    return entryOf(this.modules, path, () => {
      const body = this.read(path);
      return new ModuleText(dialect, body ? [body] : [], undefined, path);
    });
  }

  private moduleIn(directory: string, dialect: Dialect): ModuleText {
    const { host } = this.workspace;
    const real = host.realPath(directory);
    return entryOf(this.modules, `${dialect.name} ${real}`, () => {
      const bodies = (orReport(directory, () => host.list(directory)) ?? [])
        .filter(({ kind, name }) => kind === "file" && !name.startsWith(".") && dialect.claims(name))
        .flatMap(({ name }) => this.read(below(directory, name)) ?? []);
      return new ModuleText(dialect, bodies, directory, real);
    });
  }

  /** Why a file that no module of the input owns is not to be edited. */
  obstacleFor(path: string): string | undefined {
    return this.inputs().has(realLocation(this.workspace.host, path)) ? undefined : OUTSIDE_THE_INPUT;
  }

  callsOf({ dialect, directory, id }: ModuleText): IncomingCall[] {
    if (!dialect.callable || directory === undefined) return [];
    // No module calls itself, so with no other directory there is nothing to parse.
    if (this.directories().every((other) => other === directory)) return [];
    return (this.callsByTarget().get(id) ?? []).map(({ file: { source }, block }) => {
      const obstacle = this.obstacleFor(source.name);
      const read = (): ModuleText => this.moduleOf(source.name);
      return { caller: obstacle ? collecting(read).result : read(), block, obstacle };
    });
  }

  /** Whether the module in a real directory has a declaration. One that is not on the disk may have any. */
  mayDeclare(directory: string, subject: Subject): boolean {
    if (directory === REMOTE_MODULE) return true;
    const { host, dialects } = this.workspace;
    // Apart from the modules that are edited, whose faults must be reported and whose paths are the user's.
    const module = entryOf(this.modules, `other ${directory}`, () => {
      const names = collecting(() => orReport(directory, () => host.list(directory))).result ?? [];
      const paths = names.filter(({ name }) => dialects.called.claims(name)).map(({ name }) => below(directory, name));
      const bodies = paths.flatMap((path) => collecting(() => dialects.read(host, path)).result ?? []);
      return new ModuleText(dialects.called, bodies, directory, directory);
    });
    return module.declares(subject);
  }

  /** Notes which of the modules that a place serves, beside its own, have the same declaration. */
  shared(mention: Mention, served: Iterable<string>, own: ModuleText, subject: Subject): Mention {
    const others = [...new Set(served)].filter((id) => id !== own.id && this.mayDeclare(id, subject));
    return { ...mention, sharedWith: others };
  }
}
