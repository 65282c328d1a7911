// The modules that calls lead to.
import { type Replay, replayable } from "../src/eval/replay.js";
import type { Prepared } from "./prepare.js";
import { prepare } from "./prepare.js";
import type { Root } from "./root.js";
import type { Workspace } from "./workspace.js";

/** How much text of called modules stays parsed for later calls. */
const KEPT_TEXT = 8 * 1024 * 1024;

export class CalledModules {
  private readonly kept = new Map<string, Replay<Prepared | undefined>>();
  private keptText = 0;
  /** The directories whose files have been parsed, and their faults reported: by this thread, or by another of the run. */
  readonly loaded = new Set<string>();

  constructor(private readonly workspace: Workspace) {}

  /** A module is parsed once, unless so much else is called in between that it was dropped. Each call reports its faults. */
  load(directory: string, root: Root): Prepared | undefined {
    const { host, groups, dialects } = this.workspace;
    const kept = this.kept.get(directory);
    if (kept) return kept();
    if (host.kind(directory) !== "directory") return undefined;
    this.loaded.add(directory);
    const files = groups.inDirectory(directory, dialects.called);
    // A file that may not be read might override or declare anything.
    if (files.links.some((path) => root.refusal(path, undefined))) return undefined;
    if (this.keptText > KEPT_TEXT) {
      this.kept.clear();
      this.keptText = 0;
    }
    const read = replayable(() => {
      const prepared = prepare(this.workspace, files, { root });
      for (const { source } of prepared.bodies) this.keptText += source.text.length;
      return prepared.bodies.length > 0 ? prepared : undefined;
    });
    this.kept.set(directory, read);
    return read();
  }
}
