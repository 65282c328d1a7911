// What `--from` and `--to` mean: revisions, directories or deployments.

import type { Host } from "../../../src/base/host.js";
import { entryOf } from "../../../src/base/lazy.js";
import { below, isAbsolute, normalizePath, relativePath } from "../../../src/base/paths.js";
import { ownPath } from "../../../src/base/windows.js";
import { refuse, warning } from "../../../src/diagnostics/diagnostic.js";
import { report } from "../../../src/eval/cell.js";
import { type FileChanges, listedChanges, treeChanges } from "./file-changes.js";
import { inputOf, type Place } from "./input.js";
import { namedSides } from "./named.js";
import type { DiffRequest, Sides } from "./request.js";
import { type Revision, withEmptyDirectories } from "./revisions.js";
import { Side } from "./side.js";

function placeOf(side: string | Host | undefined, { host, revisions }: DiffRequest): Place {
  if (typeof side !== "string") return { host: side ?? host, base: ".", label: undefined };
  if (host.kind(side) === "directory") {
    if (!revisions?.has(side)) return { host, base: normalizePath(ownPath(host.directory, side)), label: undefined };
    const detail = `Write ./${side} for the directory, or refs/heads/${side} for a branch and refs/tags/${side} for a tag.`;
    refuse({ code: "ambiguous-side", summary: `"${side}" is both a revision and a directory` }, detail);
  }
  if (!revisions)
    refuse(
      { code: "unknown-side", summary: `"${side}" is no directory or deployment` },
      "Revisions are read only from the disk, by Git.",
    );
  const revision = revisions.open(side);
  return { host: revision.host, base: ".", label: side, revision };
}

function revisionChanges(before: Place, after: Place): FileChanges {
  const revisions = [before.revision, after.revision].filter((revision) => revision !== undefined);
  const paths = new Set(revisions.flatMap(({ changed }) => [...changed.keys()]));
  const differing = [...paths].filter(
    (path) => before.revision?.changed.get(path) !== after.revision?.changed.get(path),
  );
  const links = new Set(revisions.flatMap((revision) => revision.links));
  return listedChanges((revisions[0] as Revision).top, differing, [...links], [before.host, after.host]);
}

/** No file changes during a diff, and it asks about the same directories many times. */
function remembering(host: Host): Host {
  const realPaths = new Map<string, string>();
  return { ...host, realPath: (path) => entryOf(realPaths, path, () => host.realPath(path)) };
}

function placedSides(request: DiffRequest): Sides {
  const places = [placeOf(request.from, request), placeOf(request.to, request)];
  const unreadable = [...new Set(places.flatMap(({ revision }) => revision?.unreadable ?? []))];
  for (const path of unreadable) {
    const summary = `The submodule ${relativePath(request.host.realPath("."), path)} cannot be read at both commits`;
    report(
      warning(
        { code: "unreadable-submodule", summary },
        "It is left out, and its callers are undecided. Run git submodule update --init, and git fetch in it.",
      ),
    );
  }
  const hosts = new Map<Host, Host>();
  const [before, after] = places.map((place) => ({
    ...place,
    host: entryOf(hosts, place.host, () => remembering(withEmptyDirectories(place.host, unreadable))),
  })) as [Place, Place];
  const isWorkTree = (place: Place): boolean =>
    place.revision !== undefined || (place === after && request.to === undefined);
  const areRevisions = isWorkTree(before) && isWorkTree(after);
  const files = areRevisions
    ? revisionChanges(before, after)
    : treeChanges(before.host, before.host.realPath(before.base), after.host, after.host.realPath(after.base));
  return {
    before: new Side(inputOf(before, after, request)),
    after: new Side(inputOf(after, before, request)),
    files,
    areRevisions,
  };
}

/** `--from old new`, where `old` has no `new`, compares those two directories. */
function withPathAsSide(request: DiffRequest): DiffRequest {
  const { host, from, to, paths } = request;
  const [path] = paths;
  if (typeof from !== "string" || to !== undefined || path === undefined || paths.length > 1) return request;
  const areDirectories = host.kind(from) === "directory" && host.kind(path) === "directory";
  const isBelowFrom = !isAbsolute(path) && !path.startsWith("..") && host.kind(below(from, path)) !== undefined;
  // With `./`, it cannot be taken for a revision.
  return areDirectories && !isBelowFrom
    ? { ...request, to: /^\.|\//.test(path) ? path : `./${path}`, paths: ["."] }
    : request;
}

export function sidesOf(given: DiffRequest): Sides {
  const request = withPathAsSide(given);
  return namedSides(request) ?? placedSides(request);
}
