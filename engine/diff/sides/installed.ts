// Downloaded modules come from the working tree on both sides. One that is not the module of both is followed on
// neither, so that its call is compared, and its resources do not seem to come or go.

import { utf8Bytes } from "../../../src/base/bytes.js";
import { decodeText } from "../../../src/base/encoding.js";
import type { Host } from "../../../src/base/host.js";
import { callSetting, localSource } from "../../../workspace/graph/module-sources.js";
import type { Tree } from "../model/tree.js";

interface RemoteCall {
  readonly source: unknown;
  readonly version: unknown;
  readonly isFollowed: boolean;
}

/** By the key that `modules.json` has for each. */
function remoteCalls({ modules }: Tree): Map<string, RemoteCall> {
  const calls = new Map<string, RemoteCall>();
  for (const node of modules) {
    for (const [block, child] of node.calls) {
      if (localSource(block, ".") !== undefined) continue;
      const key = node
        .addressOf(block)
        .map(({ name }) => name.slice("module.".length))
        .join(".");
      calls.set(key, {
        source: callSetting(block, "source"),
        version: callSetting(block, "version"),
        isFollowed: child !== undefined,
      });
    }
  }
  return calls;
}

function misfitsOf(own: ReadonlyMap<string, RemoteCall>, other: ReadonlyMap<string, RemoteCall>): string[] {
  const renamed = [...other]
    .filter(([key, { isFollowed }]) => !own.has(key) && !isFollowed)
    .map(([, { source }]) => source);
  const isMisfit = ([key, call]: [string, RemoteCall]): boolean => {
    const counterpart = other.get(key);
    if (!counterpart) return renamed.includes(call.source);
    return counterpart.source !== call.source || counterpart.version !== call.version;
  };
  return [...own].filter((entry) => entry[1].isFollowed && isMisfit(entry)).map(([key]) => key);
}

/** The keys of the downloaded modules that the two sides do not call alike. */
export function misfitModules(before: Tree, after: Tree): Set<string> {
  const [old, fresh] = [remoteCalls(before), remoteCalls(after)];
  return new Set([...misfitsOf(old, fresh), ...misfitsOf(fresh, old)]);
}

/** The same host, on which some modules are not downloaded. */
export function withoutModules(host: Host, keys: ReadonlySet<string>): Host {
  function read(path: string): Uint8Array {
    const bytes = host.read(path);
    if (!path.endsWith("modules/modules.json")) return bytes;
    try {
      const manifest = JSON.parse(decodeText(bytes).text.replace(/^\ufeff/, "")) as { Modules: { Key: string }[] };
      return utf8Bytes(JSON.stringify({ Modules: manifest.Modules.filter(({ Key }) => !keys.has(Key)) }));
    } catch {
      // It is some other file of that name.
      return bytes;
    }
  }
  return { ...host, read };
}
