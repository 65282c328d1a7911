// The library's diff.

import type { Host } from "../../src/base/host.js";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { type Data, toData } from "../../src/values/data.js";
import type { FileOptions } from "../../workspace/files.js";
import { type DeploymentData, deploymentData } from "../diff/formats/data.js";
import { runDiff } from "../diff/run.js";
import type { RevisionsOf } from "../diff/sides/revisions.js";
import { adaptHost, type HostInput } from "../hosts/adapt.js";
import { diagnosticsOf, requestFrom, requiredHost } from "./calls.js";
import { type DeploymentOptions, type ResolveOptions, settingsFrom, type TransformOptions } from "./options.js";

export interface DiffOptions
  extends ResolveOptions,
    FileOptions,
    Omit<DeploymentOptions, "deployments">,
    Pick<TransformOptions, "engine" | "overlays"> {
  /** A Git revision, a directory, a deployment's name, or another host that has the same paths. */
  readonly from: string | HostInput;
  /** The same for the second side. By default, the files as they are. */
  readonly to?: string | HostInput | undefined;
}

/** Nothing differs only if `deployments` is empty and no diagnostic is an error. */
export interface DiffReport {
  /** Those that differ or are undecided, as `hclq diff -o json` lists them. */
  readonly deployments: DeploymentData<Data>[];
  readonly diagnostics: Diagnostic[];
}

/** @internal `revisionsOf` gives the revisions around the paths, where there is Git. */
export function diffWith(
  paths: string | readonly string[],
  options: DiffOptions,
  revisionsOf?: RevisionsOf,
): DiffReport {
  const { from, to, deployment = [], config } = options;
  if (!from) throw new TypeError('Give the option "from": a revision, a directory, a deployment or a host.');
  const host = requiredHost({ host: options.host ?? (typeof to === "object" ? to : undefined) });
  const sideOf = (side: string | HostInput): string | Host => (typeof side === "string" ? side : adaptHost(side));
  let deployments: DiffReport["deployments"] = [];
  const diagnostics = diagnosticsOf(() => {
    const request = requestFrom(paths, options);
    const differences = runDiff({
      host,
      revisions: revisionsOf?.(host, request.paths),
      from: sideOf(from),
      to: to === undefined ? undefined : sideOf(to),
      paths: request.paths,
      settings: settingsFrom({ ...options, deployments: true }),
      options: { exclude: request.exclude, maxDepth: request.maxDepth, config },
      pick: [deployment].flat(),
    });
    deployments = differences?.deployments.map((each) => deploymentData(each, toData)) ?? [];
  });
  return { deployments, diagnostics };
}

/** Compares the deployments of two sides, as `hclq diff` does. It needs the option `host`, unless `to` is one. */
export const diff = (paths: string | readonly string[], options: DiffOptions): DiffReport => diffWith(paths, options);
