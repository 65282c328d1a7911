// The command's transform flags, as a program gives them.

import { normalize } from "../../src/base/unicode.js";
import type { Syntax } from "../../src/diagnostics/source.js";
import { fromData } from "../../src/values/data.js";
import type { Overlay } from "../../transforms/overlay/overlay.js";
import { dialectsFor } from "../../workspace/dialects/dialects.js";
import { environmentOf } from "../../workspace/scope/environment.js";
import {
  combineSteps,
  isDeploymentStep,
  requestedSteps,
  type Settings,
  type TransformStep,
} from "../../workspace/settings.js";
import type { DeploymentChoice } from "../deployments/open.js";
import type { HostInput } from "../hosts/adapt.js";

export interface ResolveOptions {
  /** Values or plain data for the root module's `var.*`. They win over `varFiles`. */
  readonly vars?: Readonly<Record<string, unknown>> | undefined;
  readonly varFiles?: readonly string[] | undefined;
  /** With `false`, a root module's variable that is not set is unknown. */
  readonly defaults?: boolean | undefined;
  readonly showSensitive?: boolean | undefined;
  /** What `env` holds. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  readonly workspace?: string | undefined;
  /** The directory outside which file functions, includes and module calls read nothing. */
  readonly root?: string | undefined;
  /** Where files come from. On Node.js, the disk by default. */
  readonly host?: HostInput | undefined;
}

export interface Arguments {
  /** The values of `$name`. */
  readonly args?: Readonly<Record<string, string>> | undefined;
}

export const argsFrom = ({ args = {} }: Arguments): Map<string, string> =>
  new Map(Object.entries(args).map(([name, value]) => [name, normalize(String(value))]));

export interface TransformOptions extends ResolveOptions {
  /** `merge`, `resolve` and `expand`. */
  readonly effective?: boolean | undefined;
  readonly include?: boolean | undefined;
  /** Makes `function` blocks callable. */
  readonly userFunctions?: boolean | undefined;
  readonly merge?: boolean | undefined;
  readonly overlays?: readonly Overlay[] | undefined;
  readonly resolve?: boolean | undefined;
  readonly modules?: boolean | undefined;
  readonly instances?: boolean | undefined;
  readonly expand?: boolean | undefined;
  readonly engine?: "opentofu" | "terraform" | undefined;
  readonly syntax?: Syntax | undefined;
}

/** For the functions that read directories. */
export interface DeploymentOptions {
  /** Evaluates each deployment, as `-E` does. */
  readonly deployments?: boolean | undefined;
  /** Globs that pick deployments by name. It implies `deployments`. */
  readonly deployment?: string | readonly string[] | undefined;
  /** The file that declares deployments, or `false` for none. By default, the nearest `.hclq.hcl`. */
  readonly config?: string | false | undefined;
}

/** Undefined unless the options ask for deployments. */
export function choiceFrom({ deployments, deployment, config }: DeploymentOptions): DeploymentChoice | undefined {
  if (!deployments && deployment === undefined) return undefined;
  return { pick: [deployment ?? []].flat(), config };
}

/** @param transforms Transforms beside those of the options, such as a query's own. */
export function settingsFrom(
  options: TransformOptions & DeploymentOptions,
  transforms: readonly TransformStep[] = [],
): Settings {
  const { effective, overlays = [], vars, varFiles, env } = options;
  const switches = {
    ...options,
    functions: options.userFunctions,
    resolve: options.resolve || Boolean(vars || varFiles || env),
  };
  const deploys = choiceFrom(options) !== undefined;
  const steps = requestedSteps((kind) => switches[kind] || (deploys && isDeploymentStep(kind)), effective, overlays);
  const { syntax, engine, defaults, showSensitive, workspace, root } = options;
  return {
    steps: combineSteps(steps, transforms),
    variables: [
      ...(varFiles ?? []).map((file) => ({ file })),
      ...Object.entries(vars ?? {}).flatMap(([name, data]) =>
        data === undefined ? [] : { name, value: fromData(data) },
      ),
    ],
    env: env && environmentOf([], env),
    dialects: dialectsFor(engine),
    ...{ syntax, defaults, showSensitive, workspace, root },
  };
}
