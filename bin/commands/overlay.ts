import { asOverride } from "../../engine/edit/as-override.js";
import { overlayFiles } from "../../engine/edit/overlay.js";
import { refuse } from "../../src/diagnostics/diagnostic.js";
import { Workspace } from "../../workspace/workspace.js";
import { settingsOf, specOf } from "../args/settings.js";
import { Rewrite } from "../io/rewrite.js";
import { type Session, Status } from "../io/session.js";

export async function run(session: Session): Promise<Status> {
  const { commandLine } = session;
  commandLine.exclusive("as-override", "in-place");
  commandLine.exclusive("as-override", "diff");
  const spec = specOf(session);
  const { steps, ...settings } = settingsOf(session, [], spec);
  const overlays = steps.flatMap((step) => (step.kind === "overlay" ? step.overlays : []));
  if (overlays.length === 0) refuse("missing-overlay", "Give --set ADDRESS=TEXT, or --ADDRESS=TEXT after --.");
  const rewrite = new Rewrite(session, commandLine.args);
  if (session.failed) return Status.error;
  const others = steps.filter(({ kind }) => kind !== "overlay");
  const workspace = new Workspace(rewrite.host, { ...settings, steps: others }, rewrite.files);
  if (commandLine.has("as-override")) {
    const { text, diagnostics } = asOverride(workspace, overlays);
    session.report(...diagnostics);
    if (!commandLine.has("quiet")) session.print(text);
  } else {
    const { changes, diagnostics } = overlayFiles(workspace, overlays, spec?.root);
    session.report(...diagnostics);
    await rewrite.deliver(changes);
  }
  return Status.success;
}
