// A workspace that notes what is asked of the host on behalf of a module. The module's own files do not come by here.

import type { Host } from "../../../src/base/host.js";
import { entryOf } from "../../../src/base/lazy.js";
import type { InputFile } from "../../../workspace/files.js";
import { Root } from "../../../workspace/root.js";
import { Workspace } from "../../../workspace/workspace.js";

export class Reads {
  readonly files = new Set<string>();
  /** The paths of which it was asked what is there. */
  readonly probed = new Set<string>();
  readonly listed = new Set<string>();
}

export class RecordingWorkspace extends Workspace {
  private reads = new Reads();
  private readonly recordingRoots = new Map<Root, Root>();
  private readonly recording: Host;

  constructor({ settings, files }: Workspace, host: Host) {
    super(host, settings, files);
    const noted =
      <T>(kind: keyof Reads, request: (path: string) => T) =>
      (path: string): T => {
        this.reads[kind].add(path);
        return request(path);
      };
    this.recording = {
      ...host,
      read: noted("files", host.read),
      kind: noted("probed", host.kind),
      list: noted("listed", host.list),
    };
  }

  /** Begins a new record, which takes all requests until the next one begins. */
  record(): Reads {
    this.reads = new Reads();
    return this.reads;
  }

  override rootOf(file: InputFile): Root {
    const root = super.rootOf(file);
    return entryOf(this.recordingRoots, root, () => new Root(this.recording, root.directory));
  }
}
