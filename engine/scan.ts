import { unknownFor } from "../src/eval/attribute.js";
import { entryOf } from "../src/base/lazy.js";
import type { Cause } from "../src/values/cause.js";
import { dialectOf } from "../transforms/module-files.js";
import { directoryOf } from "../src/base/paths.js";
import type { InputFile, Workspace } from "../workspace/workspace.js";
import type { Match } from "../query/match/match.js";
import { calledDirectories, checkSettings } from "./check-settings.js";
import { DocumentNode, ValueNode } from "../query/tree/node.js";
import { documentIn } from "../query/tree/referrers.js";

/** A document, and after it those of each module that it calls. A call that is not followed gives one undecided stand-in. */
function* withCalls(document: DocumentNode, doubt: Cause | undefined): Generator<Match> {
  yield { node: document, doubt };
  const { follow } = document.module();
  for (const [index, item] of follow ? document.body.items.entries() : []) {
    if (item.kind !== "block" || item.type !== "module" || item.labels.length !== 1 || !follow) continue;
    const child = follow(item);
    if ("bodies" in child) {
      for (const body of child.bodies) yield* withCalls(documentIn(child, body), doubt ?? item.undecided);
    } else {
      const node = new ValueNode("value", document.child(index), 0, undefined, undefined, unknownFor(child), "module");
      yield { node, doubt: child };
    }
  }
}

/** The input files that give results of their own. None, if the settings have a mistake. */
export function scannedFiles(workspace: Workspace): readonly InputFile[] {
  const { files, host } = workspace;
  if (!checkSettings(workspace)) return [];
  if (!workspace.has("modules") || files.every(({ under }) => under === undefined)) return files;
  const called = calledDirectories(workspace);
  const verdicts = new Map<string, boolean>();
  const isCalled = (directory: string): boolean =>
    entryOf(verdicts, directory, () => called.has(host.realPath(directory)));
  return files.filter(({ path }) => dialectOf(path) !== "terraform" || !isCalled(directoryOf(path)));
}

/** What the first stage of a query receives for one input file. */
export function documentsOf(workspace: Workspace, file: InputFile): Iterable<Match> {
  const opened = workspace.open(file);
  if (!opened) return [];
  if (!workspace.has("resolve")) return [{ node: new DocumentNode(opened.body, opened.module), doubt: undefined }];
  return withCalls(documentIn(opened.module(), opened.body), undefined);
}

/** Sends the documents of some files to a receiver, until it wants no more. Gives whether it still does. */
export function feed(workspace: Workspace, files: Iterable<InputFile>, receive: (document: Match) => boolean): boolean {
  for (const file of files) for (const document of documentsOf(workspace, file)) if (!receive(document)) return false;
  return true;
}
