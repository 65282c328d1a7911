// The one table of flags. It feeds parsing, help, completion and the manual.

export interface Flag {
  readonly help: string;
  readonly short?: string;
  /** What its value is called. Without it, the flag takes none. */
  readonly value?: string;
  readonly choices?: readonly string[];
}

const TABLE = {
  help: { short: "h", help: "Show this help" },
  version: { help: "Show the version" },
  diags: { value: "FORM", choices: ["text", "json"], help: "How errors and warnings are printed" },
  color: { value: "WHEN", choices: ["always", "never", "auto"], help: "When to use colour; auto is on a terminal" },

  exclude: { value: "GLOB", help: "Leave matching files and directories out of a walk" },
  "files-from": { value: "FILE", help: "Read paths from a file, one a line; - is standard input" },
  "max-depth": { value: "N", help: "Walk at most N levels; 1 stays in the directory" },
  syntax: { value: "SYNTAX", choices: ["native", "json", "hcl1"], help: "The syntax, whatever the file's name" },
  jobs: { short: "j", value: "N", help: "Use N threads; by default more than one only for a large tree" },

  output: { short: "o", value: "FORMAT", help: "The output format" },
  raw: { short: "r", help: "The same as -o raw: strings without quotes" },
  compact: { short: "c", help: "The same as -o jsonl: a line of JSON for each result" },
  null: { short: "0", help: "End results with NUL, not a line break; implies -r" },
  quiet: { short: "q", help: "Print no results" },
  locate: { help: "Wrap each result with its address, file, line and column" },
  one: { help: "Fail unless there is exactly one result" },
  default: { value: "TEXT", help: "The result when nothing matches and nothing is undecided" },
  why: { help: "Say on standard error where each value came from" },
  "from-file": { short: "f", value: "FILE", help: "Read the query from a file, in the place of QUERY" },
  arg: { value: "NAME=TEXT", help: "Give the query a string, as $NAME" },
  undecided: {
    value: "MODE",
    choices: ["skip", "include", "only", "fail"],
    help: "What becomes of results that depend on an unknown value",
  },

  effective: { short: "e", help: "The same as --merge --resolve --expand" },
  merge: { help: "Merge override files" },
  resolve: { help: "Give references their values" },
  expand: { help: "Expand dynamic blocks" },
  instances: { help: "Repeat blocks for count and for_each" },
  modules: { help: "Follow module calls" },
  include: { help: "Replace include blocks with their files" },
  functions: { help: "Make function blocks callable" },
  set: { value: "ADDRESS=TEXT", help: "Overlay a value" },
  "set-expr": { value: "ADDRESS=HCL", help: "Overlay an expression" },
  spec: { short: "s", value: "FILE", help: "An hcldec spec: the blocks, labels and types that are allowed" },

  deployments: { short: "E", help: "The same as -e --instances --modules, once for each deployment" },
  deployment: { value: "GLOB", help: "Take only the deployments of this name; implies -E" },
  config: { value: "FILE", help: "Read this file in place of .hclq.hcl" },
  "no-config": { help: "Read no .hclq.hcl" },

  var: { value: "NAME=VALUE", help: "Set a variable of the root module" },
  "var-file": { value: "FILE", help: "Set variables from a tfvars file" },
  "no-defaults": { help: "Leave variables that are not set unknown" },
  "show-sensitive": { help: "Resolve sensitive and ephemeral values" },
  env: { help: "Give env.NAME the environment's values" },
  dotenv: { value: "FILE", help: "Give env.NAME a dotenv file's values; also named --env-file" },
  workspace: { value: "NAME", help: "The value of terraform.workspace" },
  root: { value: "DIR", help: "The directory outside which nothing is read" },
  engine: { value: "ENGINE", choices: ["opentofu", "terraform"], help: "With terraform, .tofu files are ignored" },

  "in-place": { short: "i", help: "Write the files" },
  diff: { help: "Print a unified diff" },
  expr: { help: "VALUE is an HCL expression" },
  json: { help: "VALUE is JSON" },
  compute: { help: "VALUE is a query expression on each match" },
  create: { help: "Add what the path's last plain steps lack" },
  wrap: { help: "Put merge() or concat() around a computed value to add to it" },
  refs: { help: "Rename the references too" },
  moved: { help: "Add a moved block" },
  before: { value: "QUERY", help: "Move each match before this item of its own body" },
  after: { value: "QUERY", help: "Move each match after this item of its own body" },
  by: { value: "EXPRESSION", help: "The key to sort by: a query expression on each match" },
  "as-override": { help: "Print the overlays as an override.tf.json" },
  check: { help: "List the files that are not formatted, with status 1" },

  from: { value: "SIDE", help: "What to compare from: a Git revision, a directory or a deployment" },
  to: { value: "TARGET", help: "The format, file or revision that the command works towards" },
  blocks: { value: "A,B", help: "The JSON properties that are nested blocks" },

  vars: { short: "V", value: "JSON_OR_FILE", help: "Variables for the input's expressions" },
  "with-type": { help: "Print the value with its type" },
  "keep-nulls": { help: "Keep properties that are null" },
  "var-refs": { help: "List the references that the input makes" },

  rules: { value: "FILE_OR_DIR", help: "The rules to run" },
  builtin: { help: "Run the built-in rules; the default without --rules" },
  only: { value: "RULE", help: "Run only the rules of this name, glob, tag or alias, even if they are off" },
  skip: { value: "RULE", help: "Leave out the rules of this name, glob, tag or alias" },
  "list-rules": { help: "List the rules, and audit nothing" },
  fix: { help: "Print the fixes for the findings as a diff; -i writes them" },
  "unsafe-fixes": { help: "Add the fixes that replace a resource or cut off access" },
  test: { help: "Check the rules against the hclq:expect marks in the input" },
  "as-written": { help: "Apply no transform" },
  "fail-on": {
    value: "SEVERITY",
    choices: ["error", "warning", "note", "never"],
    help: "The least severity that makes the status 1; error by default",
  },
  since: { value: "REVISION", help: "Keep only the findings that the audit of this Git revision lacks" },
  baseline: { value: "FILE", help: "Keep only the findings that this -o json report lacks" },
  "unused-ignores": { help: "Report the ignore comments that silence nothing" },
  verbose: { help: "List every place, instance and cause in the text report" },

  out: { value: "FILE", help: "The file to write; - is standard output" },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof TABLE;

export const FLAGS = new Map(Object.entries(TABLE)) as ReadonlyMap<string, Flag> as ReadonlyMap<FlagName, Flag>;

/** Names that still work for a flag. Node.js takes `--env-file` for its own, so the manual teaches `--dotenv`. */
export const OLD_NAMES: ReadonlyMap<string, FlagName> = new Map([["env-file", "dotenv"]]);

/** Flags that commands share, by the heading that help gives them. */
export const GROUPS = {
  General: ["diags", "color", "help", "version"],
  Input: ["exclude", "files-from", "max-depth", "syntax"],
  Transforms: [
    "effective",
    "merge",
    "resolve",
    "expand",
    "instances",
    "modules",
    "include",
    "functions",
    "set",
    "set-expr",
    "spec",
  ],
  Deployments: ["deployments", "deployment", "config", "no-config"],
  Resolving: ["var", "var-file", "no-defaults", "show-sensitive", "env", "dotenv", "workspace", "root", "engine"],
  Writing: ["in-place", "diff"],
} as const satisfies Record<string, readonly FlagName[]>;
