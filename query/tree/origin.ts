// What tells apart results that are written at one place: their instance, module call, root and deployment.

import { directoryOf } from "../../src/base/paths.js";
import { inFile } from "../../src/diagnostics/source.js";
import type { Block } from "../../src/syntax/body.js";
import { DIALECTS } from "../../workspace/dialects/dialects.js";
import { declarationsOf } from "../../workspace/graph/declarations.js";
import { instanceAddress } from "../../workspace/graph/instance-address.js";
import type { BlockNode } from "./body-nodes.js";
import { documentOf, type Node } from "./node.js";

/** The directory of a node's document, if the node was merged into it from a file in another, as an include's are. */
export function includingDirectory(node: Node): string | undefined {
  const own = documentOf(node)?.body.source;
  const written = node.span && inFile(node.span).source;
  if (!own || !written || written === own) return undefined;
  const directory = directoryOf(own.name);
  return directoryOf(written.name) === directory ? undefined : directory;
}

/** ` (module.store, app:prod)`, or the empty text if the file tells all. Without a deployment, it names the root. */
export function originSuffix(node: Node): string {
  const document = documentOf(node);
  if (!document) return "";
  const { modulePath, root, deployment, body } = document;
  const fileTellsRoot = modulePath === undefined && root === directoryOf(body.source.name);
  const ownRoot = root === undefined || fileTellsRoot ? includingDirectory(node) : root;
  const parts = [modulePath, deployment ?? ownRoot].filter((part) => part !== undefined);
  return parts.length > 0 ? ` (${parts.join(", ")})` : "";
}

/** The top-level block around a node, or the data source inside a `check` block, which has an address of its own. */
function addressedBlock(node: Node): Block | undefined {
  const around: BlockNode[] = [];
  for (let outer: Node | undefined = node; outer; outer = outer.parent)
    if (outer.kind === "block") around.unshift(outer);
  const [top, inner] = around;
  return top?.block.type === "check" ? inner?.block : top?.block;
}

/** `@id`: Terraform's address of the resource, data source or module call around a node. */
export function idOf(node: Node): string | undefined {
  const document = documentOf(node);
  const block = addressedBlock(node);
  if (!document || !block) return undefined;
  // Without transforms, asking for the module would read its other files.
  const [declaration] = declarationsOf(block, DIALECTS.ofBody(document.body));
  if (declaration?.kind !== "resource" && declaration?.kind !== "call") return undefined;
  const own = instanceAddress(declaration.key, block);
  return document.modulePath === undefined ? own : `${document.module().id}.${own}`;
}
