import { STRING } from "../values/types.js";
import { NOT_NULL, Unknown } from "../values/value.js";
import { CallError, define, type FunctionTable } from "./define.js";
import { text } from "./params.js";
import { textFunction } from "./strings.js";

/** The shortest path with the same meaning, going by the text alone. */
export function cleanPath(path: string): string {
  const rooted = path.startsWith("/");
  const kept: string[] = [];
  for (const name of path.split("/")) {
    if (name === "" || name === ".") continue;
    if (name !== "..") kept.push(name);
    else if (kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (!rooted) kept.push(name);
  }
  return (rooted ? "/" : "") + kept.join("/") || ".";
}

export const PATH_FUNCTIONS: FunctionTable = {
  basename: textFunction(
    "The last name of a path.",
    (path) => path.split("/").findLast((name) => name !== "") ?? cleanPath(path),
    "path",
  ),
  dirname: textFunction(
    "A path without its last name.",
    (path) => cleanPath(path.slice(0, path.lastIndexOf("/") + 1)),
    "path",
  ),
  pathexpand: define({
    summary: "The path itself. If it starts with `~` it is unknown, as that depends on who runs the configuration.",
    params: [text("path")],
    returns: STRING,
    run(path) {
      if (!path.startsWith("~")) return path;
      if (!/^~($|[/\\])/.test(path)) throw new CallError("another user's home directory cannot be expanded", 0);
      const cause = { subject: "pathexpand()", reason: "depends on the home directory", at: this.at };
      return new Unknown(STRING, cause, NOT_NULL);
    },
  }),
};
