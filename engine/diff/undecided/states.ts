// Which outputs of other deployments one reads, and where its own state lies.

import { directoryOf, joinNormalized } from "../../../src/base/paths.js";
import type { Snapshot } from "../model/snapshot.js";
import { entriesOf, itemsOf, type Operation, type Term, textIn, walkTerms } from "../terms/term.js";

/** A backend with the settings that tell one state from another. What is not known is undefined. */
export interface Backend {
  readonly type: string | undefined;
  readonly settings: ReadonlyMap<string, string | undefined>;
}

/** With neither property, it may be any state. */
interface State {
  /** For a Terragrunt dependency, the real directory of the unit. */
  readonly directory?: string | undefined;
  readonly backend?: Backend | undefined;
}

export interface StateRead extends State {
  /** Undefined if it may be any. */
  readonly output: string | undefined;
}

const IDENTIFYING =
  "address bucket container_name key name organization path prefix schema_name secret_suffix storage_account_name".split(
    " ",
  );

type Fields = ReadonlyMap<string, Term>;

/** The entries of an object, or of the one block that a term holds. */
function fieldsOf(term: Term | undefined): Fields | undefined {
  if (term?.kind === "blocks") return term.blocks[0]?.body.entries;
  const [only] = (term && itemsOf(term)) ?? [term];
  return only && entriesOf(only);
}

/** @param directory Where the path of a local state starts. */
function backendOf(type: string | undefined, config: Term | undefined, directory: string): Backend {
  if (config?.kind === "operation") return { type, settings: new Map() };
  const fields = new Map([...(fieldsOf(config) ?? []), ...(fieldsOf(fieldsOf(config)?.get("workspaces")) ?? [])]);
  const settings = new Map(
    IDENTIFYING.filter((name) => fields.has(name)).map((name) => [name, textIn(fields.get(name))]),
  );
  if (type === "local") {
    const path = settings.has("path") ? settings.get("path") : "terraform.tfstate";
    settings.set("path", path === undefined ? undefined : joinNormalized(directory, path));
  }
  // The reader names one workspace of those that a prefix stands for.
  if (type === "remote") settings.delete("prefix");
  return { type, settings };
}

/** Whether two backends may be one. Settings that only one has may be given to the other by `-backend-config`. */
export function mayBeSame(a: Backend, b: Backend): boolean {
  if (a.type !== undefined && b.type !== undefined && a.type !== b.type) return false;
  return [...a.settings].every(([name, value]) => {
    const other = b.settings.get(name);
    if (value === undefined || other === undefined) return true;
    // The state of a workspace lies under a prefix: `env:/prod/KEY`.
    return value === other || (name === "key" && value.startsWith("env:/") && value.endsWith(`/${other}`));
  });
}

export const realRoot = ({ tree }: Snapshot): string => tree.workspace.host.realPath(tree.deployment.root);

export function ownBackend(snapshot: Snapshot): Backend {
  const settingsOf = (id: string): Fields | undefined =>
    snapshot.subjects.find((subject) => subject.id === id)?.body.entries;
  const directory = realRoot(snapshot);
  const remoteState = fieldsOf(settingsOf("terragrunt")?.get("remote_state"));
  if (remoteState) return backendOf(textIn(remoteState.get("backend")), remoteState.get("config"), directory);
  const backend = settingsOf("terraform")?.get("backend");
  const cloud = settingsOf("terraform")?.get("cloud");
  if (backend?.kind === "blocks") return backendOf(backend.blocks[0]?.labels[0], backend, directory);
  return backendOf(cloud ? "remote" : "local", cloud, directory);
}

const REMOTE_STATE = /(?:^|\.)data\.terraform_remote_state\./;

function referencedStates({ name, operands: [place] }: Operation, snapshot: Snapshot): State[] {
  const { host } = snapshot.tree.workspace;
  if (place) {
    const path = textIn(place);
    return [{ directory: path && host.realPath(host.kind(path) === "file" ? directoryOf(path) : path) }];
  }
  const sources = REMOTE_STATE.test(name)
    ? snapshot.subjects.filter(({ id }) => id.replaceAll("[*]", "") === name)
    : [];
  return sources.map(({ body: { entries } }) => ({
    backend: backendOf(textIn(entries.get("backend")), entries.get("config"), realRoot(snapshot)),
  }));
}

/** The states whose outputs a term is as a whole: `dependency.NAME.outputs`, a remote state, or its `outputs`. */
function statesIn(term: Term | undefined, snapshot: Snapshot): State[] {
  if (term?.kind !== "operation") return [];
  if (term.operator === "reference") return referencedStates(term, snapshot);
  const [owner] = term.operands;
  const isOutputs = term.operator === "attribute" && term.name === "outputs";
  return isOutputs && owner?.kind === "operation" && owner.operands.length === 0 ? statesIn(owner, snapshot) : [];
}

/** The outputs of other deployments that some terms read. */
export function stateReads(terms: readonly Term[], snapshot: Snapshot): StateRead[] {
  const reads: StateRead[] = [];
  walkTerms(terms, (term) => {
    if (term.kind !== "operation") return true;
    const whole = statesIn(term, snapshot);
    const named = whole.length === 0 && term.operator === "attribute" ? statesIn(term.operands[0], snapshot) : [];
    for (const state of whole) reads.push({ ...state, output: undefined });
    for (const state of named) reads.push({ ...state, output: term.name });
    return whole.length + named.length === 0;
  });
  return reads;
}
