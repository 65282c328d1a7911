// The modules that `terraform init` has installed for a root module.

import { decodeText } from "../../../src/base/encoding.js";
import { type Host, HostError } from "../../../src/base/host.js";
import { below, joinNormalized } from "../../../src/base/paths.js";
import { satisfies } from "../../../src/base/versions.js";
import { warning } from "../../../src/diagnostics/diagnostic.js";
import { report } from "../../../src/eval/cell.js";
import type { CallRules, InstalledModules, RemoteCall, RootContext } from "../dialect.js";
import { canonicalSource } from "./module-address.js";

/** An entry of `modules.json`. Only a module from a registry has a version. */
interface ManifestEntry {
  /** The names of the calls that lead to it: `app.db`. */
  readonly Key: string;
  readonly Source?: string;
  readonly Version?: string;
  /** Absolute, or relative to the root module. */
  readonly Dir: string;
}

/** The directory that the environment names for what `terraform init` leaves behind. */
export const namedDataDirectory = (environment: Host["environment"]): string | undefined =>
  environment.TF_DATA_DIR?.replaceAll("\\", "/") || undefined;

/** The path of a file that `terraform init` or `terraform workspace` has written for a root module. */
export const dataFile = ({ root, directory }: RootContext, name: string): string =>
  below(root.locate(directory, namedDataDirectory(root.host.environment) ?? ".terraform"), name);

function isEntry(entry: unknown): entry is ManifestEntry {
  const { Key, Dir, Source = "", Version = "" } = (entry ?? {}) as Partial<Record<keyof ManifestEntry, unknown>>;
  return [Key, Dir, Source, Version].every((field) => typeof field === "string");
}

/** Undefined if the file cannot be read, or holds something else. */
function parseManifest(host: Host, path: string): ManifestEntry[] | undefined {
  try {
    const entries: unknown = JSON.parse(decodeText(host.read(path)).text.replace(/^\ufeff/, ""))?.Modules;
    return Array.isArray(entries) && entries.every(isEntry) ? entries : undefined;
  } catch (thrown) {
    if (thrown instanceof SyntaxError || thrown instanceof HostError) return undefined;
    throw thrown;
  }
}

function readManifest(context: RootContext): ManifestEntry[] {
  const { root } = context;
  const path = dataFile(context, "modules/modules.json");
  if (root.host.kind(path) !== "file" || root.refusal(path, undefined)) return [];
  const entries = parseManifest(root.host, path);
  if (entries) return entries;
  const detail = "It is not the list of modules that terraform init writes, so none is followed by it.";
  report(warning({ code: "cannot-read", summary: `Cannot read ${path}` }, detail));
  return [];
}

/** Why an installed module is not the one that is called. It quotes no source, as one may hold a token. */
function misfit(
  entry: ManifestEntry,
  { source, version }: RemoteCall,
  registries: readonly string[],
): string | undefined {
  const isSameSource = (registry: string): boolean =>
    canonicalSource(source, registry) === canonicalSource(entry.Source ?? "", registry);
  if (!registries.some(isSameSource)) return "was installed from another source";
  if (version === undefined) return undefined;
  if (!entry.Version) return "was installed without a version";
  if (satisfies(entry.Version, version)) return undefined;
  return `is installed in version ${entry.Version}, which does not fit "${version}"`;
}

function installedModules(context: RootContext, registries: readonly string[]): InstalledModules {
  const entries = new Map(readManifest(context).map((entry) => [entry.Key, entry]));
  const hint = "run terraform init";
  return (call) => {
    const entry = entries.get(call.names.join("."));
    if (!entry) return { reason: "is not on disk", hint };
    const reason = misfit(entry, call, registries);
    return reason ? { reason, hint } : joinNormalized(".", entry.Dir.replaceAll("\\", "/"));
  };
}

/** @param registries The hosts that a registry source without one may have been installed from. */
export const callRules = (registries: readonly string[]): CallRules => ({
  mayCall: /(?:^|\*\/)[ \t\ufeff]*module[ \t"/]|"module"\s*:/m,
  installed: (context) => installedModules(context, registries),
  namedDataDirectory,
});
