// Whether a deployment whose own files did not change may still depend on some that did. Most have no way out of the
// folders of their modules, and their text shows that, so that their arguments need not be evaluated.

import { decodeText } from "../../src/base/encoding.js";
import { entryOf } from "../../src/base/lazy.js";
import { type Source, textOf } from "../../src/diagnostics/source.js";
import { collecting } from "../../src/eval/cell.js";
import { orReport } from "../../src/read.js";
import { blocksOf, findAttribute } from "../../src/syntax/body.js";
import { isCollection, Mapping, type Value } from "../../src/values/value.js";
import { localSource } from "../../workspace/graph/module-sources.js";
import type { Resolver } from "../../workspace/scope/resolver.js";
import { evaluateMatching } from "../deployments/readers.js";
import type { ModuleNode } from "./model/tree.js";
import type { Sides } from "./sides/request.js";
import type { OpenTree } from "./sides/side.js";
import type { FileKinds } from "./undecided/file-kinds.js";

/** A `..` in a path, what makes a path absolute or shorter, and the state of another deployment. */
const EXIT = /(?<![\w.])\.\.(?![\w.])|\b(?:dirname|abspath)\s*\(|path\.cwd|terraform_remote_state/g;

const READS_FILE = /\b(?:file\w*|templatefile)\s*\(/;

const countOfExits = (text: string): number => text.match(EXIT)?.length ?? 0;

const summaries = new WeakMap<Source, { readonly exits: number; readonly readsFile: boolean }>();

const summaryOf = (source: Source): { readonly exits: number; readonly readsFile: boolean } =>
  entryOf(summaries, source, () => ({ exits: countOfExits(source.text), readsFile: READS_FILE.test(source.text) }));

/** Whether the text of a module has a way out of its folder, other than in the sources of its calls. */
function hasExit({ module }: ModuleNode): boolean {
  let count = 0;
  for (const body of module.declared) {
    count += summaryOf(body.source).exits;
    for (const call of blocksOf(body, "module")) {
      const written = findAttribute(call.body, "source");
      if (written) count -= countOfExits(textOf(written));
    }
  }
  return count > 0;
}

const lacksLocalModule = ({ calls }: ModuleNode): boolean =>
  [...calls].some(([call, child]) => !child && localSource(call, ".") !== undefined);

function holdsPath(value: Value): boolean {
  if (typeof value === "string") return value.includes("..") || value.startsWith("/");
  if (!isCollection(value)) return false;
  return (value instanceof Mapping ? [...value.entries.values()] : value.items).some(holdsPath);
}

function isGivenPath({ declared, surroundings }: Resolver): boolean {
  return [...declared.variables.keys()].some((name) => holdsPath(surroundings.inputs(name)?.value(false) ?? ""));
}

/** Evaluates only what reads a file. Such a file may hold a path too. */
function readsExit(readers: readonly ModuleNode[], { reads, workspace }: OpenTree): boolean {
  for (const body of readers.flatMap(({ module }) => module.bodies))
    evaluateMatching(body, (text) => READS_FILE.test(text));
  return [...reads.files].some((path) => {
    const bytes = orReport(path, () => workspace.host.read(path));
    return bytes !== undefined && countOfExits(decodeText(bytes).text) > 0;
  });
}

/** Whether only evaluating all its arguments tells which files and states bear on a deployment. */
export function mayReachOut(tree: OpenTree, { after, files }: Sides, kinds: FileKinds): boolean {
  const { modules, unit, others } = tree;
  const resolver = tree.root?.module.resolver;
  if (!resolver || unit || others.length > 0) return true;
  const hasChangeBelow = ({ module }: ModuleNode): boolean =>
    files.below(after.host.realPath(module.directory)).length > 0;
  if (modules.some((node) => hasExit(node) || hasChangeBelow(node) || lacksLocalModule(node))) return true;
  const readers = modules.filter(({ module }) => module.declared.some(({ source }) => summaryOf(source).readsFile));
  // A path that is not known may be that of any file that is no configuration.
  if (readers.length > 0 && !kinds.isAllConfiguration()) return true;
  return collecting(() => isGivenPath(resolver) || readsExit(readers, tree)).result;
}
