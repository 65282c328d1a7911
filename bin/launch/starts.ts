// The ways to start. Each has a code cache of its own, as all the code in a cache costs time, whether it runs or not.

/** `query` and `effective` use the query bundle, and the others the whole command. */
export type Start = "query" | "effective" | "command" | "audit";

/** The names of the commands. The table that holds them is too large to load here. */
export const COMMAND_WORDS: readonly string[] = [
  ...["set", "delete", "rename", "append", "move", "sort", "overlay", "fmt", "convert"],
  ...["eval", "decode", "audit", "diff", "repl", "playground", "completion"],
];

/** The usual flags of transforms, a JSONPath, and the joins that need no transform. */
const NEEDS_LATE_CODE =
  /^-r?e|^--(?:effective|merge|resolve|expand|instances|modules|var|set)\b|\$[.[]|@(?:referrers|files)/;

/** The start that most likely suits some words. A wrong guess costs only time. */
export function startFor(words: readonly string[]): Start {
  const [first = ""] = words;
  if (first === "audit") return "audit";
  if (COMMAND_WORDS.includes(first) || words.includes("-E") || words.includes("--help")) return "command";
  return words.some((word) => NEEDS_LATE_CODE.test(word)) ? "effective" : "query";
}
