import { base64Text, readUtf8 } from "../base/bytes.js";
import packages from "../base/packages.cjs";
import { relativePath } from "../base/paths.js";
import { normalize } from "../base/unicode.js";
import { Source, type Span } from "../diagnostics/source.js";
import { setOf } from "../values/compare.js";
import { preview } from "../values/json.js";
import { ANY, BOOL, STRING, setType } from "../values/types.js";
import { NOT_NULL, Unknown, type Value } from "../values/value.js";
import { DIGESTS } from "./crypto.js";
import { CallError, define, type FunctionTable, type HclFunction } from "./define.js";
import type { FileAccess } from "./file-access.js";
import { text } from "./params.js";
import { cleanPath } from "./paths.js";
import { textFunction } from "./strings.js";
import { templateVariables } from "./templates.js";

const GLOB_OPTIONS = {
  dot: true,
  posix: true,
  windows: false,
  nonegate: true,
  noextglob: true,
  strictBrackets: true,
  literalBrackets: false,
};

/** Rewrites what picomatch reads otherwise than Terraform: regular expressions, `**` within a name, and `{one}`. */
const portableGlob = (glob: string): string =>
  glob
    .replace(/(\\.|\[[^\]]+\])|[()|+"]/gs, (found, kept?: string) => kept ?? `\\${found}`)
    .replace(/(?<=[^/\\])\*\*|(?<!\\)\*\*(?=[^/])/g, "*")
    .replace(/(?<!\\)\{([^{},]*)\}/g, "$1");

function compileGlob(glob: string): RegExp {
  try {
    return packages.picomatch().makeRe(portableGlob(glob) || ".", GLOB_OPTIONS);
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) throw thrown;
    throw new CallError(`${preview(glob)} is not a valid pattern`, 1);
  }
}

/** Lists only below the names that the pattern starts with, and only as deep as it can match. */
function matchFiles(access: FileAccess, directory: string, pattern: string, at: Span): Value {
  const whole = cleanPath(`./${pattern}`);
  const wildcard = whole.search(/[*?[{\\]/);
  const base = whole.slice(0, whole.lastIndexOf("/", wildcard < 0 ? whole.length : wildcard) + 1);
  const glob = whole.slice(base.length);
  const matcher = compileGlob(glob);
  const depth = glob.includes("**") ? Infinity : glob.split("/").length;
  const top = directory || ".";
  const files = access.list(cleanPath(`${top}/${base}`), depth, at);
  if (files instanceof Unknown) return files.derive(setType(STRING), NOT_NULL);
  // A pattern may leave the directory and come back into it.
  const shortest = (file: string): string =>
    base.startsWith("../") ? relativePath(access.absolute(top), access.absolute(`${top}/${file}`)) : file;
  const found = files.filter((file) => matcher.test(file)).map((file) => normalize(shortest(base + file)));
  return setOf(STRING, found);
}

function fileText(bytes: Uint8Array, path: string): string {
  const content = readUtf8(bytes);
  if (content === undefined) throw new CallError(`${preview(path)} is not UTF-8; filebase64 reads any file`, 0);
  return content;
}

/** The file functions for whoever reads their names and parameters and runs none, so needs no disk. */
export const fileSignatures = (): FunctionTable => fileFunctions({} as FileAccess);

/** The functions that read the disk. */
export function fileFunctions(access: FileAccess): FunctionTable {
  const reader = (summary: string, give: (bytes: Uint8Array, path: string) => string): HclFunction =>
    define({
      summary,
      params: [text("path")],
      returns: STRING,
      run(path) {
        const bytes = access.read(path, this.at);
        return bytes instanceof Unknown ? bytes.derive(STRING, NOT_NULL) : give(bytes, path);
      },
    });

  return {
    abspath: textFunction("The absolute form of a path.", (path) => access.absolute(path), "path"),
    file: reader("The text of a UTF-8 file.", fileText),
    filebase64: reader("The bytes of a file, in Base64.", base64Text),
    ...Object.fromEntries(DIGESTS.map(({ name, summary, of }) => [`file${name}`, reader(summary("a file"), of)])),
    fileexists: define({
      summary: "Whether there is a file at a path. A directory is an error.",
      params: [text("path")],
      returns: BOOL,
      run(path) {
        const kind = access.kind(path, this.at);
        if (kind === "directory") throw new CallError(`${preview(path)} is a directory, not a file`, 0);
        return kind instanceof Unknown ? kind.derive(BOOL, NOT_NULL) : kind === "file";
      },
    }),
    fileset: define({
      summary: "The files below a directory that match a pattern with `*`, `**`, `?`, `[a-z]` or `{a,b}`.",
      params: [text("path"), text("pattern")],
      returns: setType(STRING),
      run(directory, pattern) {
        return matchFiles(access, directory, pattern, this.at);
      },
    }),
    templatefile: define({
      summary: "Renders a file as a template with the given variables.",
      params: [text("path"), templateVariables],
      returns: ANY,
      nullable: true,
      run(path, variables) {
        const bytes = access.read(path, this.at);
        if (bytes instanceof Unknown) return bytes.derive(ANY);
        return this.renderTemplate(new Source(path, fileText(bytes, path)), variables);
      },
    }),
  };
}
