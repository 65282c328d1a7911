// The command, as a function of its arguments and a machine.
import { type Code, type CodeName, dispatch } from "./dispatch.js";
import type { Machine } from "./io/machine.js";
import type { Status } from "./io/session.js";

const CODE: Record<CodeName, () => Promise<Code>> = {
  query: () => import("./commands/query.js"),
  set: () => import("./commands/set.js"),
  delete: () => import("./commands/delete.js"),
  rename: () => import("./commands/rename.js"),
  append: () => import("./commands/append.js"),
  move: () => import("./commands/move.js"),
  sort: () => import("./commands/sort.js"),
  overlay: () => import("./commands/overlay.js"),
  fmt: () => import("./commands/fmt.js"),
  convert: () => import("./commands/convert.js"),
  eval: () => import("./commands/eval.js"),
  decode: () => import("./commands/decode.js"),
  audit: () => import("./commands/audit.js"),
  diff: () => import("./commands/diff.js"),
  repl: () => import("./commands/repl.js"),
  playground: () => import("./commands/playground.js"),
  completion: () => import("./commands/completion.js"),
  help: () => import("./commands/help.js"),
  version: () => import("./commands/version.js"),
};

export const main = (words: readonly string[], machine: Machine): Promise<Status> =>
  dispatch(words, machine, (name) => CODE[name]());
