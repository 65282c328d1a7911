// The paths and the files of flags, as one side has them.

import type { Host } from "../../../src/base/host.js";
import { below, isAbsolute, isWithin, joinNormalized, relativePath } from "../../../src/base/paths.js";
import type { DiffRequest } from "./request.js";
import type { Revision } from "./revisions.js";
import type { SideInput } from "./side.js";

/** Where the files of a side are. */
export interface Place {
  readonly host: Host;
  readonly base: string;
  readonly label: string | undefined;
  readonly revision?: Revision;
}

/** Each side reads its own copy of a file that a flag names. */
function ownCopy(path: string, own: Place, other: Place): string {
  const { host, base } = own;
  if (base === other.base) return path;
  const real = host.realPath(path);
  const [ownBase, otherBase] = [host.realPath(base), other.host.realPath(other.base)];
  const isOfOther = isWithin(real, otherBase) && !(isWithin(real, ownBase) && isWithin(ownBase, otherBase));
  const copies = [
    ...(isAbsolute(path) ? [] : [below(base, path)]),
    ...(isOfOther ? [below(base, relativePath(otherBase, real))] : []),
  ];
  return copies.find((copy) => host.kind(copy) === "file") ?? path;
}

export function inputOf(own: Place, other: Place, { settings, options, paths, onFiles }: DiffRequest): SideInput {
  /** Undefined for a file that comes or goes with the change. */
  const located = (path: string): string | undefined => {
    const copy = ownCopy(path, own, other);
    const isOnOtherSide = own.host.kind(copy) === undefined && other.host.kind(ownCopy(path, other, own)) === "file";
    return isOnOtherSide ? undefined : copy;
  };
  const variables = settings.variables?.flatMap((setting): typeof setting | [] => {
    if (!("file" in setting)) return setting;
    const file = located(setting.file);
    return file === undefined ? [] : { file };
  });
  const config = typeof options.config === "string" ? (located(options.config) ?? false) : options.config;
  const inBase = paths.map((path) => (own.base === "." ? path : joinNormalized(own.base, path)));
  return { ...own, settings: { ...settings, variables }, options: { ...options, config }, paths: inBase, onFiles };
}
