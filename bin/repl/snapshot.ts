import type { Host } from "../../src/base/host.js";
import { entryOf } from "../../src/base/lazy.js";

/** A host that reads each file and directory once, so that all queries until a reload see the same tree. */
export function snapshotOf(host: Host): Host {
  const remembered = <T>(ask: (path: string) => T): ((path: string) => T) => {
    const answers = new Map<string, T>();
    return (path) => entryOf(answers, path, () => ask(path));
  };
  return { ...host, read: remembered(host.read), list: remembered(host.list), kind: remembered(host.kind) };
}
