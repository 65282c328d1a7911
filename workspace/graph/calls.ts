// Who calls a directory. The choice of root modules and the edits that follow a name both ask here.

import { entryOf } from "../../src/base/lazy.js";
import { directoryOf } from "../../src/base/paths.js";
import { collecting } from "../../src/eval/cell.js";
import { parseSource, readSource } from "../../src/read.js";
import type { Block, Body } from "../../src/syntax/body.js";
import { blocksOf } from "../../src/syntax/body.js";
import { withOverrides } from "../dialects/dialect.js";
import type { InputFile } from "../files.js";
import type { ModuleFiles } from "../groups.js";
import type { Workspace } from "../workspace.js";
import { localSource } from "./module-sources.js";

/** A `module` block among the input whose source is a local path. */
export interface LocalCall {
  /** The real paths of the calling directory and of the called one. */
  readonly from: string;
  readonly to: string;
  readonly file: Body;
  readonly block: Block;
  /** Whether resolving would follow it: its file is part of its module, and the target lies inside the root. */
  readonly followed: boolean;
}

/** The start of a `module` block, in either syntax. */
const MAY_CALL = /(?:^|\*\/)[ \t\ufeff]*module[ \t"/]|"module"\s*:/m;

/** Only the files that may hold a call are parsed. */
function filesWithCalls(workspace: Workspace, { paths, dialect }: ModuleFiles): readonly Body[] {
  const bodies = paths.flatMap((path) => {
    const source = readSource(workspace.host, path)?.source;
    if (!source || !MAY_CALL.test(source.text)) return [];
    return parseSource(source, workspace.dialects.schemaOf(path, source.syntax)) ?? [];
  });
  return workspace.has("merge") ? withOverrides(dialect, bodies) : bodies;
}

function callsIn(workspace: Workspace, directory: string, inputs: readonly InputFile[]): LocalCall[] {
  const { groups } = workspace;
  const root = workspace.rootOf(inputs[0] as InputFile);
  const from = root.realPath(directory);
  const byPath = new Map(inputs.map((input) => [input.path, input]));
  const modules = new Set(inputs.map(({ path }) => groups.of(path)));
  const calls: LocalCall[] = [];
  for (const file of [...modules].flatMap((files) => filesWithCalls(workspace, files))) {
    const input = byPath.get(file.source.name);
    if (!input) continue;
    for (const block of blocksOf(file, "module")) {
      const source = localSource(block, ".");
      if (source === undefined) continue;
      const target = root.locate(directory, source);
      const followed = !groups.isLeftOut(input) && root.holds(target);
      calls.push({ from, to: root.realPath(target), file, block, followed });
    }
  }
  return calls;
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
  for (const [directory, inputs] of moduleDirectories(workspace))
    yield* collecting(() => callsIn(workspace, directory, inputs)).result;
}

/** The real directories that each directory of the input calls. */
export function callGraph(workspace: Workspace): Map<string, Set<string>> {
  const graph = new Map<string, Set<string>>();
  for (const directory of moduleDirectories(workspace).keys()) graph.set(workspace.host.realPath(directory), new Set());
  for (const { from, to, followed } of localCalls(workspace)) if (followed) graph.get(from)?.add(to);
  return graph;
}
