import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { collecting, report } from "../../src/eval/cell.js";
import { thrownDiagnostics } from "../../src/eval/evaluate.js";
import type { Body } from "../../src/syntax/body.js";
import type { Settings } from "../../workspace/settings.js";
import { Workspace } from "../../workspace/workspace.js";
import { diskHost } from "../node/disk.js";

/** A body stands alone: neither its siblings on the disk nor the process's environment play a part. */
export const workspaceOf = (body: Body, settings: Settings): Workspace =>
  new Workspace(diskHost(undefined, {}), settings, [{ path: body.source.name }], body);

/** The diagnostics of an action, also of one that a fault of the input ended early. */
export const diagnosticsOf = (action: () => void): Diagnostic[] =>
  collecting(() => {
    try {
      action();
    } catch (thrown) {
      for (const found of thrownDiagnostics(thrown)) report(found);
    }
  }).diagnostics;
