// What the arguments of a deployment lead to beside their values: the paths that they name, and paths that are not known.

import { directoryOf, isAbsolute, isWithin, joinNormalized } from "../../../src/base/paths.js";
import { isCollection, Mapping, type Value } from "../../../src/values/value.js";
import { localSource } from "../../../workspace/graph/module-sources.js";
import type { Snapshot } from "../model/snapshot.js";
import type { Subject } from "../model/subject.js";
import { type ObjectTerm, type Operation, type Term, textIn, walkTerms } from "../terms/term.js";

const READS_PATH = /^(?:file|templatefile$|read_terragrunt_config$|read_tfvars_file$|sops_decrypt_file$)/;

function readsUnknownPath({ operator, name, operands }: Operation): boolean {
  if (operator !== "call" || !READS_PATH.test(name)) return false;
  return operands.slice(0, name === "fileset" ? 2 : 1).some((operand) => textIn(operand) === undefined);
}

const MAX_PATH = 1024;

/** What stands between the words of a command, or before the value of a flag. */
const SEPARATOR = /[\s=,;:"'`()<>|&]+/;

/** The text itself, and the words of a command or a flag in it. A pattern stands for the folder that it starts in. */
function pathsIn(text: string): string[] {
  const words = text.includes("/")
    ? text.replace(/fileb?:\/\//g, " ").split(SEPARATOR)
    : text.split(SEPARATOR).filter((word) => word === "..");
  return [text, ...words.filter((word) => word.includes("/") || word === "..")]
    .filter((word) => word.length < MAX_PATH && /[^/]/.test(word))
    .map((word) => word.replace(/^@/, ""))
    .flatMap((word) => (/^[^*?]*\/.*[*?]/.test(word) ? [word, directoryOf(word.replace(/[*?].*/s, "_"))] : word));
}

/** What a known piece of a template names. Before an unknown piece that is a folder, and after one it may lead out of one. */
function pathsInPieces(pieces: readonly Term[]): string[] {
  return pieces.flatMap((piece, index) => {
    const text = textIn(piece) ?? "";
    const last = text.split(SEPARATOR).at(-1) as string;
    const folder = index < pieces.length - 1 && last.includes("/") ? [directoryOf(`${last}_`)] : [];
    const relative = index > 0 && text.startsWith("/..") ? pathsIn(text.slice(1)) : [];
    return [...folder, ...relative].filter((path) => path !== "/");
  });
}

const without = ({ entries }: ObjectTerm, names: readonly string[]): Term[] =>
  [...entries].filter(([name]) => !names.includes(name)).map(([, term]) => term);

/** The arguments of a subject, but for those whose paths name modules and states. Those are compared in other ways. */
function argumentsOf({ type, body }: Subject, hasGap: boolean): readonly Term[] {
  if (type === "terraform") return [];
  if (type === "module") return without(body, ["source"]);
  if (type !== "terragrunt") return [body];
  const settings = body.entries.get("terraform");
  const blocks = settings?.kind === "blocks" ? settings.blocks : [];
  return [
    ...without(body, ["terraform", "dependency", "dependencies", "remote_state", "download_dir"]),
    ...blocks.flatMap((block) => without(block.body, hasGap ? [] : ["source"])),
  ];
}

export interface Uses {
  /** By absolute path, whether it was written as a path, and not as a mere word. */
  readonly named: ReadonlyMap<string, boolean>;
  readonly readsUnknownPath: boolean;
}

function namedPaths({ tree, workingDirectories }: Snapshot, written: Iterable<string>): Map<string, boolean> {
  const { workspace, deployment, modules } = tree;
  const { host } = workspace;
  const top = workspace.rootOf(deployment.files[0] ?? { path: deployment.root }).directory;
  const starts = workingDirectories.map((directory) => host.realPath(directory));
  const named = new Map<string, boolean>();
  for (const path of written) {
    if (isAbsolute(path) && !isWithin(joinNormalized(".", path), top)) continue;
    for (const start of starts) {
      const whole = joinNormalized(start, path);
      named.set(whole, named.get(whole) === true || path.includes("/"));
    }
  }
  // A local module that cannot be read is only a folder that its call names.
  for (const { module, calls } of modules) {
    for (const [call, child] of calls) {
      const path = child ? undefined : localSource(call, host.realPath(module.directory));
      if (path !== undefined) named.set(path, true);
    }
  }
  return named;
}

export function usesOf(snapshot: Snapshot): Uses {
  const { gap } = snapshot.tree;
  const written = new Set<string>();
  const seen = new Set<Value>();
  function addStrings(value: Value): void {
    if (seen.has(value)) return;
    seen.add(value);
    if (typeof value === "string") for (const path of pathsIn(value)) written.add(path);
    else if (isCollection(value))
      for (const item of value instanceof Mapping ? value.entries.values() : value.items) addStrings(item);
  }

  // A source or an include whose path is not known could be any file.
  let readsUnknown = gap !== undefined && gap.subject !== "terraform.source";
  const terms = snapshot.subjects.flatMap((subject) => argumentsOf(subject, gap !== undefined));
  walkTerms(terms, (term) => {
    if (term.kind === "constant") addStrings(term.value);
    if (term.kind !== "operation") return true;
    readsUnknown ||= readsUnknownPath(term);
    if (term.operator === "template") for (const path of pathsInPieces(term.operands)) written.add(path);
    return term.operator !== "reference";
  });
  return { named: namedPaths(snapshot, written), readsUnknownPath: readsUnknown };
}
