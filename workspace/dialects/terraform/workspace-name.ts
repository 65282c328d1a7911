// `terraform.workspace`: which workspace a root module is evaluated in.

import { attachment } from "../../../src/base/attachment.js";
import { decodeText } from "../../../src/base/encoding.js";
import { entryOf } from "../../../src/base/lazy.js";
import { normalize } from "../../../src/base/unicode.js";
import type { Span } from "../../../src/diagnostics/source.js";
import { attributeValue, unknownFor, valueCell } from "../../../src/eval/attribute.js";
import { Cell } from "../../../src/eval/cell.js";
import { orReport } from "../../../src/read.js";
import { blocksOf, findAttribute } from "../../../src/syntax/body.js";
import type { Cause } from "../../../src/values/cause.js";
import { convert, Mismatch } from "../../../src/values/convert.js";
import { STRING } from "../../../src/values/types.js";
import { NOT_NULL, Null, Unknown, type Value } from "../../../src/values/value.js";
import type { NameSource } from "../../scope/names.js";
import { Table } from "../../scope/namespaces.js";
import type { Resolver } from "../../scope/resolver.js";
import type { RootContext } from "../dialect.js";
import { dataFile } from "./installed-modules.js";

const SUBJECT = "terraform.workspace";

/** A deployment may be in any workspace, so `default` would be a guess. */
const UNDECLARED: Cause = {
  subject: SUBJECT,
  reason: "is not selected",
  hint: 'give "workspace" in a deployment block of .hclq.hcl, or pass --workspace NAME',
};

export interface SelectedWorkspace {
  /** A string, or unknown. */
  readonly name: Value;
  /** Where the name comes from, as `--why` shows it. */
  readonly via: string;
  readonly at?: Span | undefined;
  /** Set if nothing selects a workspace. */
  readonly isDefault?: boolean | undefined;
}

/** The one that `terraform workspace select` has noted. */
function selectedOnDisk(context: RootContext): SelectedWorkspace | undefined {
  const { root } = context;
  if (!root.readsDisk) return undefined;
  const path = dataFile(context, "environment");
  if (root.host.kind(path) !== "file") return undefined;
  const refusal = root.refusal(path, undefined);
  if (refusal) return { name: unknownFor(refusal), via: path };
  const bytes = orReport(path, () => root.host.read(path));
  if (!bytes) return { name: unknownFor({ subject: path, reason: "cannot be read" }), via: path };
  const name = normalize(decodeText(bytes).text.trim());
  return name === "" ? undefined : { name, via: path };
}

function namedInCloudBlock({ declared }: Resolver): SelectedWorkspace | undefined {
  const [attribute] = (declared.blocks.get("terraform") ?? [])
    .flatMap(({ body }) => blocksOf(body, "cloud"))
    .flatMap(({ body }) => blocksOf(body, "workspaces"))
    .flatMap(({ body }) => findAttribute(body, "name") ?? []);
  if (!attribute) return undefined;
  const name = convert(attributeValue(attribute), STRING);
  if (name instanceof Mismatch || name instanceof Null || name === "") return undefined;
  return { name, via: "the cloud block", at: attribute };
}

/** The workspace of a root module, and where its name comes from. */
export function selectedWorkspace(rootModule: Resolver): SelectedWorkspace {
  const { context } = rootModule.surroundings;
  const { workspace, deployment } = context.settings;
  if (workspace !== undefined) return { name: workspace, via: "--workspace" };
  if (deployment?.workspace !== undefined) return { name: deployment.workspace, via: `deployment ${deployment.name}` };
  if (context.copy?.workspace !== undefined) return { name: context.copy.workspace, via: "TF_WORKSPACE" };
  const { TF_WORKSPACE } = context.root.host.environment;
  if (TF_WORKSPACE) return { name: TF_WORKSPACE, via: "TF_WORKSPACE" };
  const selected = selectedOnDisk(context) ?? namedInCloudBlock(rootModule);
  if (selected) return selected;
  if (deployment) return { name: new Unknown(STRING, UNDECLARED, NOT_NULL), via: "nothing selects one" };
  return { name: "default", via: "nothing selects another; pass --workspace NAME", isDefault: true };
}

const DEFAULT_ASSUMED = `It reads ${SUBJECT}, which is "default" as nothing selects another; pass --workspace NAME.`;

/** The value under the label that `--why` shows. */
function labelled({ name, via, at, isDefault }: SelectedWorkspace): Cell<Value> {
  return valueCell(() => name, { subject: SUBJECT, via, at, assumption: isDefault ? DEFAULT_ASSUMED : undefined });
}

/** For each root module. The label is known only once the workspace is, so one cell makes another. */
const cells = attachment<Resolver, Cell<Cell<Value>>>();

function workspaceOf(module: Resolver): Value {
  const { rootModule } = module;
  const select = (): Cell<Cell<Value>> =>
    new Cell(
      () => labelled(selectedWorkspace(rootModule)),
      (cause) => valueCell(() => unknownFor(cause)),
    );
  return entryOf(cells, rootModule, select).get().get();
}

/** `terraform.workspace` and `tofu.workspace` */
export const workspaceNames: NameSource = (name, module) => {
  if (name !== "terraform" && name !== "tofu") return undefined;
  return new Table(name, new Map([["workspace", module]]), workspaceOf);
};
