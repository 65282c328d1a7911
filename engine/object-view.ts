// A Packer template or a Nomad job in JSON, read as the objects that it is written as.

import type { DocumentNode, ObjectView } from "../query/tree/body-nodes.js";
import { utf8Bytes } from "../src/base/bytes.js";
import { once } from "../src/base/lazy.js";
import { Source } from "../src/diagnostics/source.js";
import { collecting } from "../src/eval/cell.js";
import type { Body } from "../src/syntax/body.js";
import type { Dialect } from "../workspace/dialects/dialect.js";
import { Dialects } from "../workspace/dialects/dialects.js";
import { OTHER_FILE } from "../workspace/dialects/plain.js";
import { Workspace } from "../workspace/workspace.js";

/** The same dialect, where no property in JSON is a block. Those that declare variables and locals still do so. */
function withoutJsonBlocks(dialect: Dialect): Dialect {
  if (!dialect.hasObjectView) return dialect;
  const own = dialect.schemaOf("", "json");
  const objects = { ...OTHER_FILE, functions: own.functions };
  return {
    ...dialect,
    schemaOf: (name, syntax) => (syntax === "json" ? objects : dialect.schemaOf(name, syntax)),
    assumedSchema: own,
  };
}

/** The same input, with one file's text as it has been read already: it may have come from a pipe. */
function objectWorkspace(workspace: Workspace, { name, text }: Source): Workspace {
  const { host, settings, files } = workspace;
  const dialects = new Dialects(workspace.dialects.list.map(withoutJsonBlocks));
  const read = (path: string): Uint8Array => (path === name ? utf8Bytes(text) : host.read(path));
  const given = workspace.given && dialects.parse(new Source(name, text, "json")).body;
  return new Workspace({ ...host, read }, { ...settings, dialects }, files, given);
}

/**
 * Undefined for a file that has only one view.
 * @param documentOf Opens the file in a workspace.
 */
export function objectViewOf(
  workspace: Workspace,
  { source }: Body,
  documentOf: (workspace: Workspace) => DocumentNode | undefined,
): ObjectView | undefined {
  // What a program has transformed cannot be read again.
  if (source.syntax !== "json" || workspace.given?.written) return undefined;
  const hasView = (dialect: Dialect): boolean =>
    dialect.hasObjectView === true && dialect.schemaOf("", "json") === source.schema;
  if (!workspace.dialects.list.some(hasView)) return undefined;
  // The faults of its module have been reported with the view of blocks.
  const open = once(() => collecting(() => documentOf(objectWorkspace(workspace, source))).result);
  return { open, isAsWritten: !workspace.has("resolve") };
}
