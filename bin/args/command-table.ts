// What each command takes. A command's code is loaded only when it runs.
import { FLAGS, type Flag, type FlagName, GROUPS } from "./flags.js";

export interface Command {
  /** The arguments, as help shows them. `[A]` is optional, and `[A...]` may repeat. */
  readonly usage: string;
  readonly summary: string;
  /** Its own flags. */
  readonly flags: readonly FlagName[];
  readonly groups: readonly (keyof typeof GROUPS)[];
  /** The values of `-o`, the default first. */
  readonly formats?: readonly string[];
  /** The flags that have a meaning of their own in this command. */
  readonly meanings?: Partial<Record<FlagName, Flag>>;
  /**
   * Set if its name was a valid query before it was a command. It then counts as a command only beside `--help`, or a
   * flag of its own that a query does not take.
   */
  readonly isAlsoQuery?: boolean;
  /** Whether the arguments after `--` are overlays. Otherwise they are plain arguments. */
  readonly takesOverlays?: boolean;
  readonly examples: readonly (readonly [commandLine: string, meaning: string])[];
}

const RESULT_FORMATS = "hcl raw json jsonl yaml table markdown csv tsv paths env github tfvars mermaid dot".split(" ");

/** Edits know the transform flags, to say why they refuse them. */
const EDIT_GROUPS = ["Writing", "Input", "Transforms", "Resolving"] as const;

const TABLE = {
  query: {
    usage: "QUERY [PATH...]",
    summary: "Print what a query matches",
    flags: ["output", "raw", "compact", "null", "quiet", "locate", "one", "default", "why", "arg", "undecided", "jobs"],
    groups: ["Input", "Transforms", "Deployments", "Resolving"],
    formats: RESULT_FORMATS,
    examples: [
      ["hclq 'terraform/backend:s3{region}' main.tf", "A block, as written"],
      ["hclq -o table module/source .", "The source of every module call"],
      ["hclq -e -r resource:aws_instance:web/instance_type .", "A value, as Terraform would see it"],
      [
        "hclq -e 'resource/ingress{from_port <= 22 && to_port >= 22} | {@address, cidr_blocks}' .",
        "A test and a projection",
      ],
      ["hclq -E -o table resource:aws_db_instance/instance_class .", "A value in each deployment"],
      ["hclq -o csv 'resource | group_by(@labels[0]) | {key, count}' .", "Resources by type"],
    ],
  },
  set: {
    usage: "QUERY VALUE [PATH...]",
    summary: "Replace each matched value",
    flags: ["expr", "json", "compute", "create", "wrap", "arg", "undecided", "quiet"],
    groups: EDIT_GROUPS,
    examples: [
      ["hclq set -i 'module{source =~ \"/vpc/\"}/version' 6.0.1 .", "Bump a version"],
      ["hclq set --create --diff 'resource:aws_s3_bucket/tags[\"Owner\"]' platform .", "Preview a new tag"],
    ],
  },
  delete: {
    usage: "QUERY [PATH...]",
    summary: "Remove each match",
    flags: ["refs", "arg", "undecided", "quiet"],
    meanings: { refs: { help: "Remove a variable's values too; refuse what is still used" } },
    groups: EDIT_GROUPS,
    examples: [["hclq delete -i 'variable{!@referrers}' .", "Remove unused variables"]],
  },
  rename: {
    usage: "QUERY NAME [PATH...]",
    summary: "Change a block's last label, or a name or key",
    flags: ["refs", "moved", "compute", "arg", "undecided", "quiet"],
    meanings: { compute: { help: "NAME is a query expression on each match" } },
    groups: EDIT_GROUPS,
    examples: [["hclq rename -i --refs --moved resource:aws_instance:web api .", "Rename a resource everywhere"]],
  },
  append: {
    usage: "QUERY HCL [PATH...]",
    summary: "Add to each matched block, document, object or list",
    flags: ["wrap", "arg", "undecided", "quiet"],
    groups: EDIT_GROUPS,
    examples: [["hclq append -i resource:aws_db_instance 'deletion_protection = true' .", "Add an argument"]],
  },
  move: {
    usage: "QUERY [PATH...]",
    summary: "Move blocks to another file, or items within their body",
    flags: ["to", "before", "after", "arg", "undecided", "quiet"],
    meanings: { to: { value: "FILE", help: "Move top-level blocks to the end of this file of their module" } },
    groups: EDIT_GROUPS,
    isAlsoQuery: true,
    examples: [
      ["hclq move -i variable --to variables.tf .", "Gather the variables of each module"],
      ["hclq move -i resource/count --before '*' .", "Make count the first argument"],
    ],
  },
  sort: {
    usage: "QUERY [PATH...]",
    summary: "Reorder the matches in each body, object or list",
    flags: ["by", "arg", "undecided", "quiet"],
    groups: EDIT_GROUPS,
    isAlsoQuery: true,
    examples: [["hclq sort -i variable --by @name .", "Sort the variables of each file by name"]],
  },
  overlay: {
    usage: "[PATH...]",
    summary: "Apply --set overlays, or those after --, to the text",
    flags: ["as-override", "quiet"],
    groups: EDIT_GROUPS,
    takesOverlays: true,
    examples: [["hclq overlay app.hcl -- --service.http.shop.port=9090", "Print a file with one value changed"]],
  },
  fmt: {
    usage: "[PATH...]",
    summary: "Give files the canonical layout",
    flags: ["check", "quiet"],
    groups: ["Writing", "Input"],
    examples: [["hclq fmt --check .", "List the files that are not formatted"]],
  },
  convert: {
    usage: "[PATH]",
    summary: "Convert between HCL, JSON, YAML and tfvars",
    flags: ["to", "blocks", "spec", "syntax"],
    meanings: { to: { value: "FORMAT", choices: ["json", "yaml", "hcl", "tfvars"], help: "What to convert to" } },
    groups: [],
    examples: [
      ["hclq convert --to json main.tf", "JSON that Terraform reads as the same configuration"],
      ["hclq convert --to tfvars settings.yaml", "Variables from plain data"],
    ],
  },
  eval: {
    usage: "EXPRESSION [PATH]",
    summary: "Print the value of an HCL expression",
    flags: ["output", "raw", "compact", "null", "quiet", "why", "syntax"],
    groups: ["Transforms", "Deployments", "Resolving"],
    formats: RESULT_FORMATS,
    examples: [
      ["hclq eval 'cidrsubnet(\"10.0.0.0/16\", 8, 3)'", "Try a function"],
      ["hclq eval local.tags .", "A value in a module's scope"],
    ],
  },
  decode: {
    usage: "[PATH...]",
    summary: "Check files against an hcldec spec and print JSON",
    flags: ["vars", "with-type", "keep-nulls", "var-refs"],
    groups: ["Input", "Transforms", "Resolving"],
    takesOverlays: true,
    examples: [["hclq decode --spec app.spec.hcl app.hcl -- --workers=8", "Decode with one value changed"]],
  },
  audit: {
    usage: "[PATH...]",
    summary: "Check the configuration against built-in rules or your own",
    flags: [
      "rules",
      "builtin",
      "only",
      "skip",
      "list-rules",
      "test",
      "fix",
      "unsafe-fixes",
      "in-place",
      "output",
      "quiet",
      "fail-on",
      "baseline",
      "since",
      "unused-ignores",
      "verbose",
      "as-written",
      "undecided",
      "arg",
    ],
    groups: ["Input", "Transforms", "Deployments", "Resolving"],
    formats: ["text", "compact", "table", "markdown", "json", "sarif", "junit", "github"],
    examples: [
      ["hclq audit", "The built-in rules, on each deployment"],
      ["hclq audit --fix -i .", "Mend what has a safe fix"],
      ["hclq audit --rules rules -o sarif .", "Your own rules, as a report for code scanning"],
    ],
  },
  diff: {
    usage: "[PATH...]",
    summary: "Show what a change does to each deployment",
    flags: ["from", "to", "output", "quiet", "exclude", "max-depth", "set", "set-expr"],
    meanings: { to: { value: "SIDE", help: "What to compare with; by default the working tree" } },
    isAlsoQuery: true,
    groups: ["Deployments", "Resolving"],
    formats: ["text", "markdown", "names", "matrix", "json"],
    examples: [
      ["hclq diff --from main... .", "What this branch changes"],
      ["hclq diff --from app:dev --to app:prod .", "How two environments differ"],
      ["hclq diff --from origin/main -o matrix .", "The deployments that CI must plan"],
    ],
  },
  repl: {
    usage: "[PATH...]",
    summary: "Load a tree once and query it at a prompt",
    flags: ["output", "raw", "compact", "locate", "why", "arg", "undecided"],
    groups: ["Input", "Transforms", "Deployments", "Resolving"],
    formats: RESULT_FORMATS,
    examples: [["hclq repl -e .", "Explore the effective configuration"]],
  },
  playground: {
    usage: "",
    summary: "Write a page for trying queries and audits in a browser",
    flags: ["out"],
    groups: [],
    isAlsoQuery: true,
    examples: [["hclq playground --out playground.html", "One file, which works with no network"]],
  },
  completion: {
    usage: "[SHELL]",
    summary: "Print a completion script for bash or zsh",
    flags: [],
    groups: [],
    examples: [['eval "$(hclq completion)"', "Complete in this shell"]],
  },
} as const satisfies Record<string, Command>;

export type CommandName = keyof typeof TABLE;

export const COMMANDS = new Map(Object.entries(TABLE)) as ReadonlyMap<string, Command> as ReadonlyMap<
  CommandName,
  Command
>;

/** A command whose first argument is a query can read it from a file. */
const ownFlagsOf = ({ flags, usage }: Command): readonly FlagName[] =>
  usage.startsWith("QUERY") ? [...flags, "from-file"] : flags;

/** The flags that a command knows. It may still refuse one, to say why. */
export const flagsOf = (command: Command): FlagName[] => [
  ...ownFlagsOf(command),
  ...[...command.groups, "General" as const].flatMap((group) => GROUPS[group]),
];

/** An edit works on the text as it is written, so it refuses the flags of the other transforms. */
const transformsOfEdit = ({ takesOverlays }: Command): FlagName[] =>
  takesOverlays ? ["resolve", "set", "set-expr", "spec"] : ["resolve", "spec"];

/** The flags that help and completion offer for a command, under their headings. */
export function offeredFlags(command: Command): [heading: string, flags: readonly FlagName[]][] {
  const groups = [...command.groups, "General" as const];
  const isEdit = groups.includes("Writing");
  const shared = groups.map((group): [string, readonly FlagName[]] => [
    group,
    isEdit && group === "Transforms" ? transformsOfEdit(command) : GROUPS[group],
  ]);
  return [["Options", ownFlagsOf(command)], ...shared];
}

/** The values that help and completion offer for a flag. An edit cannot change what it cannot know. */
export const offeredChoices = (command: Command, flag: FlagName): readonly string[] | undefined =>
  flag === "undecided" && command.groups.includes("Writing") ? ["skip", "fail"] : choicesOf(command, flag);

/** A flag as one command understands it. */
export const flagIn = ({ meanings }: Command, name: FlagName): Flag => meanings?.[name] ?? (FLAGS.get(name) as Flag);

/** The values that a command takes for a flag, if they are a fixed few. */
export const choicesOf = (command: Command, flag: FlagName): readonly string[] | undefined =>
  flag === "output" ? command.formats : flagIn(command, flag).choices;
