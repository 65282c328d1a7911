// What a diff is asked to compare, and the two sides that come of it.

import type { Host } from "../../../src/base/host.js";
import type { Deployment } from "../../../workspace/deployments/deployment.js";
import type { FindOptions } from "../../../workspace/deployments/find.js";
import type { Settings } from "../../../workspace/settings.js";
import type { FileChanges } from "./file-changes.js";
import type { Revisions } from "./revisions.js";
import type { Side, SideInput } from "./side.js";

export interface DiffRequest extends Pick<SideInput, "onFiles"> {
  readonly host: Host;
  /** Undefined where there is no Git. */
  readonly revisions: Revisions | undefined;
  /** A word as `--from` takes it, or a host that has the same paths. */
  readonly from: string | Host;
  readonly to: string | Host | undefined;
  readonly paths: readonly string[];
  readonly settings: Settings;
  readonly options: FindOptions;
  /** Globs for the names of deployments. With none, all are taken. */
  readonly pick: readonly string[];
}

export interface Sides {
  readonly before: Side;
  readonly after: Side;
  readonly files: FileChanges;
  /** Set if two deployments were named. */
  readonly named?: readonly [Deployment, Deployment];
  /** Set if the sides are revisions of one work tree. */
  readonly areRevisions?: boolean;
}
