// What `--from` and `--to` mean: revisions, directories or deployments.

import type { Host } from "../../../src/base/host.js";
import { entryOf } from "../../../src/base/lazy.js";
import { below, isAbsolute, isWithin, joinNormalized, relativePath } from "../../../src/base/paths.js";
import { ownPath } from "../../../src/base/windows.js";
import { DiagnosticError, error, warning } from "../../../src/diagnostics/diagnostic.js";
import { report } from "../../../src/eval/cell.js";
import type { Deployment } from "../../../workspace/deployments/deployment.js";
import type { FindOptions } from "../../../workspace/deployments/find.js";
import { choicesText } from "../../../workspace/deployments/pick.js";
import type { Settings } from "../../../workspace/settings.js";
import { type FileChanges, listedChanges, treeChanges } from "./file-changes.js";
import { type Revision, type Revisions, withEmptyDirectories } from "./revisions.js";
import { Side, type SideInput } from "./side.js";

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

interface Place {
  readonly host: Host;
  readonly base: string;
  readonly label: string | undefined;
  readonly revision?: Revision;
}

function refuse(code: Lowercase<string>, summary: string, detail: string): never {
  throw new DiagnosticError(error({ code, summary }, detail));
}

function placeOf(side: string | Host | undefined, { host, revisions }: DiffRequest): Place {
  if (typeof side !== "string") return { host: side ?? host, base: ".", label: undefined };
  if (host.kind(side) === "directory") {
    if (!revisions?.has(side)) return { host, base: ownPath(host.directory, side), label: undefined };
    const detail = `Write ./${side} for the directory, or refs/heads/${side} for a branch and refs/tags/${side} for a tag.`;
    refuse("ambiguous-side", `"${side}" is both a revision and a directory`, detail);
  }
  if (!revisions)
    refuse("unknown-side", `"${side}" is no directory or deployment`, "Revisions are read only from the disk, by Git.");
  const revision = revisions.open(side);
  return { host: revision.host, base: ".", label: side, revision };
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

function inputOf(own: Place, other: Place, { settings, options, paths, onFiles }: DiffRequest): SideInput {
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

/** Undefined unless the words are names of deployments. */
function namedSides(request: DiffRequest): Sides | undefined {
  const { host, revisions } = request;
  const words = [request.from, request.to].filter((word) => typeof word === "string");
  const isDirectory = (word: string): boolean => host.kind(word) === "directory";
  // A deployment with no variable file is named by its directory. Alone, that stands for the tree in it.
  const mayBeNamed = words.every(isDirectory)
    ? words.length === 2
    : words.some((word) => word.includes(":") && !isDirectory(word));
  if (!mayBeNamed || (words.every(isDirectory) && words.some((word) => revisions?.has(word)))) return undefined;

  const here: Place = { host, base: ".", label: undefined };
  const isTree = words.every(isDirectory);
  if (
    isTree &&
    !words.every((word) => request.paths.some((path) => isWithin(host.realPath(word), host.realPath(path))))
  )
    return undefined;
  const side = new Side(inputOf(here, here, request));
  const all = side.repository.deployments;
  const found = words.map((word) =>
    all.find(({ name }) => name === word.replace(/^\.\/(?=.)/, "").replace(/(?<=.)\/$/, "")),
  );
  const [first, second] = found;
  const holdsOthers = ({ root }: Deployment): boolean => all.filter((other) => isWithin(other.root, root)).length > 1;
  if (isTree && (!first || !second || holdsOthers(first) || holdsOthers(second))) return undefined;
  if (first && second) {
    const files = treeChanges(host, host.realPath(first.root), host, host.realPath(second.root));
    return { before: side, after: side, files, named: [first, second] };
  }
  if (!first && !second && words.every((word) => isDirectory(word) || revisions?.has(word))) return undefined;
  for (const diagnostic of side.diagnostics) report(diagnostic);
  const missing = words.find((_, index) => !found[index]);
  const summary = missing === undefined ? "Missing --to" : `No deployment is named "${missing}"`;
  return refuse("no-such-deployment", summary, `If one side is a deployment, both must be. ${choicesText(all)}`);
}

export const sidesOf = (request: DiffRequest): Sides => namedSides(request) ?? placedSides(request);
