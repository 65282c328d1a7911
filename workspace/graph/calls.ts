// Who calls a directory. The choice of root modules and the edits that follow a name both ask here.

import { entryOf } from "../../src/base/lazy.js";
import { directoryOf } from "../../src/base/paths.js";
import { collecting } from "../../src/eval/cell.js";
import type { Block, Body } from "../../src/syntax/body.js";
import { Unknown } from "../../src/values/value.js";
import type { Deployment } from "../deployments/deployment.js";
import { withOverrides } from "../dialects/dialect.js";
import type { InputFile } from "../files.js";
import type { ModuleFiles } from "../groups.js";
import type { Workspace } from "../workspace.js";
import { computedSources, directoriesBelow } from "./computed-calls.js";
import { callSetting, isCall, localSource } from "./module-sources.js";
import { filesMatching } from "./module-summary.js";

/** A `module` block among the input whose source is a local path. */
export interface LocalCall {
  /** The real paths of the calling directory and of the called one. */
  readonly from: string;
  readonly to: string;
  readonly input: InputFile;
  readonly file: Body;
  readonly block: Block;
  /** Whether resolving would follow it: its file is part of its module, and the target lies inside the root. */
  readonly followed: boolean;
}

interface WrittenCall {
  readonly input: InputFile;
  readonly file: Body;
  readonly block: Block;
}

/** Only the files that may hold a call are parsed. */
function filesWithCalls(workspace: Workspace, files: ModuleFiles): readonly Body[] {
  const { dialect } = files;
  const bodies = dialect.calls ? filesMatching(workspace, files, dialect.calls.mayCall) : [];
  return workspace.has("merge") ? withOverrides(dialect, bodies) : bodies;
}

/** The calls that the input files of one directory have, as they are written. */
function writtenCalls(workspace: Workspace, inputs: readonly InputFile[]): WrittenCall[] {
  const byPath = new Map(inputs.map((input) => [input.path, input]));
  const calls: WrittenCall[] = [];
  for (const files of new Set(inputs.map(({ path }) => workspace.groups.of(path)))) {
    for (const file of filesWithCalls(workspace, files)) {
      const input = byPath.get(file.source.name);
      if (!input) continue;
      for (const block of file.items) if (isCall(block, files.dialect)) calls.push({ input, file, block });
    }
  }
  return calls;
}

const isComputed = ({ block }: WrittenCall): boolean => callSetting(block, "source") instanceof Unknown;

function localCall(workspace: Workspace, { input, file, block }: WrittenCall, source: string): LocalCall {
  const root = workspace.rootOf(input);
  const directory = directoryOf(input.path);
  const target = root.locate(directory, source);
  const followed = !workspace.groups.isLeftOut(input) && root.holds(target);
  return { from: root.realPath(directory), to: root.realPath(target), input, file, block, followed };
}

/** A source that comes from a variable has the value that it has when the calling module is a root module. */
function callsIn(workspace: Workspace, inputs: readonly InputFile[]): LocalCall[] {
  const calls = writtenCalls(workspace, inputs);
  const first = calls.find(isComputed);
  const computed = first && computedSources(workspace, first.input);
  return calls.flatMap((call) => {
    const source = isComputed(call) ? computed?.get(call.block.labels[0] as string) : localSource(call.block, ".");
    return source === undefined ? [] : localCall(workspace, call, source);
  });
}

/** The input files of each directory that may call or be called. */
function moduleDirectories({ files, dialects }: Workspace): Map<string, InputFile[]> {
  const byDirectory = new Map<string, InputFile[]>();
  for (const file of files)
    if (dialects.of(file.path).callable) entryOf(byDirectory, directoryOf(file.path), () => []).push(file);
  return byDirectory;
}

/** The calls among the input, a directory at a time. Faults in the files are left for the run itself to report. */
export function* localCalls(workspace: Workspace): Generator<LocalCall> {
  for (const inputs of moduleDirectories(workspace).values())
    yield* collecting(() => callsIn(workspace, inputs)).result;
}

/** A directory of the input, with the calls that need no resolving. */
interface Caller {
  /** One of the files of its module. */
  readonly input: InputFile;
  /** The real directories that its constant sources lead to. */
  readonly targets: Set<string>;
  hasComputedSource: boolean;
}

/** Which directories of the input call which. All paths are real. */
export class CallGraph {
  private readonly callers = new Map<string, Caller>();
  private readonly resolved = new Map<string, ReadonlySet<string>>();
  /** Whether any call has a source that comes from a variable or a local. */
  hasComputedSource = false;

  constructor(private readonly workspace: Workspace) {
    for (const [directory, inputs] of moduleDirectories(workspace)) collecting(() => this.add(directory, inputs));
  }

  private add(directory: string, inputs: readonly InputFile[]): void {
    const { workspace } = this;
    const input = inputs.find((file) => !workspace.groups.isLeftOut(file)) ?? (inputs[0] as InputFile);
    const create = (): Caller => ({ input, targets: new Set(), hasComputedSource: false });
    const caller = entryOf(this.callers, workspace.host.realPath(directory), create);
    for (const call of writtenCalls(workspace, inputs)) {
      const source = localSource(call.block, ".");
      const local = source === undefined ? undefined : localCall(workspace, call, source);
      if (local?.followed) caller.targets.add(local.to);
      caller.hasComputedSource ||= isComputed(call);
    }
    this.hasComputedSource ||= caller.hasComputedSource;
  }

  get directories(): string[] {
    return [...this.callers.keys()];
  }

  /** The directories that some constant source leads to. */
  get constantTargets(): Set<string> {
    return new Set([...this.callers.values()].flatMap(({ targets }) => [...targets]));
  }

  /**
   * All that a directory calls as a root module, however indirectly. Only a computed source makes this resolve it:
   * for each of its deployments, or with none for the values of the run.
   */
  below(directory: string, deployments: readonly Deployment[] = []): ReadonlySet<string> {
    const found = new Set(this.callers.get(directory)?.targets);
    for (const called of found) for (const target of this.callers.get(called)?.targets ?? []) found.add(target);
    const caller = this.callers.get(directory);
    if (!caller || !this.hasComputedSource) return found;
    if (![directory, ...found].some((each) => this.callers.get(each)?.hasComputedSource)) return found;
    const key = JSON.stringify([directory, ...deployments.map(({ name }) => name)]);
    const resolve = (): Set<string> =>
      new Set([...found, ...directoriesBelow(this.workspace, caller.input, deployments)]);
    return entryOf(this.resolved, key, resolve);
  }
}
