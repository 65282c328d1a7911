// The subject `terraform`: the root module's settings, what its modules require, and the lock file.

import { entryOf } from "../../../src/base/lazy.js";
import { below } from "../../../src/base/paths.js";
import { compareText } from "../../../src/base/unicode.js";
import { readFile } from "../../../src/read.js";
import { type Block, type Body, blocksOf, type Item } from "../../../src/syntax/body.js";
import { mapEntries } from "../../../src/values/types.js";
import { blocksTerm, entriesOf, keyOf, listTerm, type ObjectTerm, objectTerm, type Term } from "../terms/term.js";
import { bodyTerm, itemsTerm } from "./body.js";
import type { ModuleTerms } from "./module-terms.js";
import { placeOfSubject, type Subject } from "./subject.js";
import type { Tree } from "./tree.js";

export const LOCK_FILE = ".terraform.lock.hcl";

const settingsBlocks = ({ node }: ModuleTerms): Block[] => node.blocks.filter(({ type }) => type === "terraform");

const isRequirements = (item: Item): item is Block => item.kind === "block" && item.type === "required_providers";

function requirementsOf(module: ModuleTerms): ObjectTerm {
  const blocks = settingsBlocks(module).flatMap(({ body }) => blocksOf(body, "required_providers"));
  return itemsTerm(
    blocks.flatMap(({ body }) => body.items),
    module.environment,
  );
}

/** Several `terraform` blocks are one, whichever files they are in. */
function ownSettings(module: ModuleTerms): Map<string, Term> {
  const items = settingsBlocks(module).flatMap(({ body }) => body.items.filter((item) => !isRequirements(item)));
  const entries = new Map(itemsTerm(items, module.environment).entries);
  const body = requirementsOf(module);
  if (body.entries.size > 0) entries.set("required_providers", blocksTerm([{ labels: [], body }]));
  return entries;
}

function* calledModules(module: ModuleTerms): Generator<ModuleTerms> {
  for (const call of module.node.calls.keys()) {
    const called = module.called(call);
    if (!called) continue;
    yield called;
    yield* calledModules(called);
  }
}

/** Whether a requirement says more than the root module's for the same provider. Aliases choose no version. */
function addsTo(requirement: Term, ofRoot: Term | undefined): boolean {
  const fields = entriesOf(requirement);
  if (!fields) return !ofRoot || keyOf(ofRoot) !== keyOf(requirement);
  const rootFields = ofRoot && entriesOf(ofRoot);
  return ["source", "version"].some((name) => {
    const field = fields.get(name);
    const rootField = rootFields?.get(name);
    return field !== undefined && (!rootField || keyOf(rootField) !== keyOf(field));
  });
}

/** For each provider, the distinct requirements of called modules. They have a say in which version is installed. */
function calledRequirements(root: ModuleTerms): ObjectTerm {
  const ofRoot = requirementsOf(root).entries;
  const byProvider = new Map<string, Map<string, Term>>();
  for (const module of calledModules(root)) {
    for (const [name, term] of requirementsOf(module).entries) {
      if (addsTo(term, ofRoot.get(name))) entryOf(byProvider, name, () => new Map()).set(keyOf(term), term);
    }
  }
  const sorted = (terms: Map<string, Term>): Term[] =>
    [...terms].sort(([a], [b]) => compareText(a, b)).map(([, term]) => term);
  return objectTerm(mapEntries(byProvider, (terms) => listTerm(sorted(terms))));
}

/** @param directories Where the lock file may be. The first that has one counts. */
function lockFile({ workspace }: Tree, directories: readonly string[]): Body | undefined {
  const { host } = workspace;
  const path = directories.map((directory) => below(directory, LOCK_FILE)).find((each) => host.kind(each) === "file");
  return path !== undefined && workspace.rootOf({ path }).holds(path) ? readFile(host, path) : undefined;
}

export function settingsSubject(tree: Tree, root: ModuleTerms, directories: readonly string[]): Subject | undefined {
  const entries = ownSettings(root);
  const required = calledRequirements(root);
  if (required.entries.size > 0) entries.set("required_by_modules", required);
  const lock = lockFile(tree, directories);
  const providers = lock ? blocksOf(lock, "provider") : [];
  const locked = providers.map(({ labels, body }): [string, Term] => [
    labels.join("/"),
    bodyTerm(body, root.environment),
  ]);
  if (locked.length > 0) entries.set("lock", objectTerm(new Map(locked)));

  const [place] = [...settingsBlocks(root), ...providers, ...[...calledModules(root)].flatMap(settingsBlocks)];
  if (!place || entries.size === 0) return undefined;
  return { id: "terraform", type: "terraform", ...placeOfSubject(place), body: objectTerm(entries) };
}
