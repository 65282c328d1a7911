// The steps that lead from a node to others, anywhere in its module or its deployment.

import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Span } from "../../src/diagnostics/source.js";
import { providerInEffect } from "../../workspace/graph/providers.js";
import type { Module } from "../../workspace/module.js";
import type { JoinFact } from "../language/ast.js";
import type { Match } from "../match/match.js";
import { documentIn, moduleOf } from "../tree/documents.js";
import { documentOf, type Node } from "../tree/node.js";
import { isResourceNode, nodeOf } from "./instance-nodes.js";
import { type Joined, resolvedModuleOf, unseenBlocks } from "./joined.js";
import { referrersOf } from "./referrers.js";
import { targetsOf } from "./targets.js";
import { usersOf } from "./users.js";

function providerOf(node: Node, module: Module): Joined[] {
  if (!isResourceNode(node, module) || !module.resolver) return [];
  const found = providerInEffect(node.block, module.resolver);
  const callers = [module];
  for (const { caller } of callers) if (caller) callers.push(caller.module);
  const cause = found && "cause" in found ? found.cause : callers.find(({ gap }) => gap && !found)?.gap;
  if (cause) return [{ matches: [unseenBlocks(node, cause)] }];
  if (!found || "cause" in found) return [];
  const holder = callers.find(({ resolver }) => resolver === found.module) as Module;
  const provider = nodeOf({ module: holder, block: found.block });
  return provider ? [{ matches: [{ node: provider, doubt: undefined }] }] : [];
}

const files = attachment<Module, readonly Match[]>();

function filesOf(node: Node): Joined[] {
  const own = documentOf(node);
  if (!own) return [];
  const module = moduleOf(own);
  const matches = entryOf(files, module, () => {
    const documents = module.bodies.map((body): Match => ({ node: documentIn(module, body), doubt: undefined }));
    return module.gap ? [...documents, unseenBlocks(own, module.gap)] : documents;
  });
  return [{ matches }];
}

const VALUE_JOINS = { targets: targetsOf, users: usersOf, provider: providerOf };

/** @param step Where the fact is written in the query. */
export function joinByFact(node: Node, fact: JoinFact, step: Span): readonly Joined[] {
  if (fact === "referrers") return referrersOf(node);
  if (fact === "files") return filesOf(node);
  const module = resolvedModuleOf(node, step);
  return module ? VALUE_JOINS[fact](node, module) : [];
}
