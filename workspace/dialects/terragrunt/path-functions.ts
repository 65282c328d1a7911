// The functions that tell where a unit, its includes and its repository lie.

import { below, directoryOf, joinNormalized, relativePath } from "../../../src/base/paths.js";
import type { Span } from "../../../src/diagnostics/source.js";
import { CallError, define, type FunctionTable, type HclFunction } from "../../../src/functions/define.js";
import { text } from "../../../src/functions/params.js";
import type { Cause } from "../../../src/values/cause.js";
import { preview } from "../../../src/values/json.js";
import { STRING } from "../../../src/values/types.js";
import { NOT_NULL, Unknown, type Value } from "../../../src/values/value.js";
import { blockAround } from "../../scope/names.js";
import type { Config } from "./config.js";
import type { ConfigFile } from "./config-file.js";
import { UNIT_FILES } from "./schema.js";

const unknownText = (cause: Cause): Unknown => new Unknown(STRING, cause, NOT_NULL);

/** What a search gives that comes to the top of the root, as it would go on above it. */
function leavesRoot(subject: string, at: Span): Cause {
  return {
    subject,
    reason: "finds nothing inside the root, and may find something above it",
    at,
    hint: "pass --root DIR",
  };
}

/** The first result of `find` for a directory or one above it. A cause if the root ends before the disk does. */
function climb(
  { reader }: Config,
  start: string,
  gap: Cause,
  find: (directory: string) => string | Cause | undefined,
): string | Cause | undefined {
  for (let directory = start; reader.root.holds(directory); directory = directoryOf(directory)) {
    const found = find(directory);
    if (found !== undefined || directoryOf(directory) === directory) return found;
  }
  return gap;
}

function findInParentFolders(config: Config, args: readonly string[], at: Span): Value {
  const { reader, directory } = config;
  const [name = "", fallback] = args;
  if (args.length > 2) throw new CallError("it takes a name and a fallback, and no more", 2);
  const gap = leavesRoot(`find_in_parent_folders(${name === "" ? "" : preview(name)})`, at);
  function findIn(parent: string): string | Cause | undefined {
    const paths = (name === "" ? UNIT_FILES : [name]).map((each) => joinNormalized(parent, `./${each}`));
    if (!paths.every((path) => reader.root.holds(path))) return gap;
    return paths.find((path) => reader.kind(path) !== undefined);
  }
  const isTop = directoryOf(directory) === directory;
  const found = (isTop ? undefined : climb(config, directoryOf(directory), gap, findIn)) ?? fallback;
  if (found === undefined) throw new CallError(`no folder above the unit holds ${preview(name || "terragrunt.hcl")}`);
  return typeof found === "string" ? found : unknownText(found);
}

/** The directory of the include that a call is about. With none, it is that of the configuration. */
function includeDirectory(file: ConfigFile, names: readonly string[], at: Span): string | Cause {
  const { config } = file;
  if (file.isIncluded) return file.directory;
  // The includes are not known while their own blocks are evaluated.
  if (blockAround(config.own.blocks("include"), at)) return config.directory;
  const { includes } = config;
  if (includes.length === 0) return config.directory;
  if (includes.length > 1 && names.length !== 1) throw new CallError("with several includes, it needs the name of one");
  const include = includes.length === 1 ? includes[0] : includes.find(({ name }) => name === names[0]);
  if (!include) throw new CallError(`no include is named ${preview(names[0] as string)}`, 0);
  return typeof include.path === "string" ? directoryOf(include.path) : include.path;
}

function ofInclude(file: ConfigFile, summary: string, give: (directory: string) => string): HclFunction {
  return define({
    summary,
    params: [],
    rest: text("name"),
    returns: STRING,
    run(...names) {
      const directory = includeDirectory(file, names, this.at);
      return typeof directory === "string" ? give(directory) : unknownText(directory);
    },
  });
}

/** @param give Gets the real paths of the Git work tree and of the configuration's directory. */
function ofRepository(config: Config, summary: string, give: (top: string, directory: string) => string): HclFunction {
  const { reader } = config;
  return define({
    summary,
    params: [],
    returns: STRING,
    run() {
      const start = reader.root.realPath(config.directory);
      const gap = leavesRoot("the search for a Git work tree", this.at);
      const top = climb(config, start, gap, (directory) => reader.kind(below(directory, ".git")) && directory);
      if (top === undefined) throw new CallError("the unit lies in no Git work tree");
      return typeof top === "string" ? give(top, start) : unknownText(top);
    },
  });
}

export function pathFunctions(file: ConfigFile): FunctionTable {
  const { config } = file;
  const { reader, directory } = config;
  function originalDirectory(): string {
    if (config.isRead) reader.hasRevealedUnit = true;
    return reader.unitDirectory;
  }
  return {
    get_terragrunt_dir: define({
      summary: "The directory of the unit, or of the file that is read.",
      params: [],
      returns: STRING,
      run: () => directory,
    }),
    get_original_terragrunt_dir: define({
      summary: "The directory of the unit, also in a file that is read.",
      params: [],
      returns: STRING,
      run: originalDirectory,
    }),
    find_in_parent_folders: define({
      summary: "The nearest file or directory of a name, above the unit.",
      params: [],
      rest: text("name"),
      returns: STRING,
      run(...args) {
        return findInParentFolders(config, args, this.at);
      },
    }),
    get_parent_terragrunt_dir: ofInclude(file, "The directory of the include.", (included) => included),
    path_relative_to_include: ofInclude(file, "The way from the include to the unit.", (included) =>
      relativePath(included, directory),
    ),
    path_relative_from_include: ofInclude(file, "The way from the unit to the include.", (included) =>
      relativePath(directory, included),
    ),
    get_repo_root: ofRepository(config, "The top of the Git work tree.", (top) => top),
    get_path_from_repo_root: ofRepository(
      config,
      "The way from the top of the Git work tree to the unit.",
      relativePath,
    ),
    get_path_to_repo_root: ofRepository(
      config,
      "The way from the unit to the top of the Git work tree.",
      (top, start) => relativePath(start, top),
    ),
  };
}
