// The lines that start with a colon. Each flag of the repl command is one, so they share its table and its checks.

import { refuse } from "../../src/diagnostics/diagnostic.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import type { CommandLine } from "../args/command-line.js";
import { COMMANDS, type Command, choicesOf, flagsOf } from "../args/command-table.js";
import { FLAGS, type Flag, type FlagName, GROUPS, OLD_NAMES } from "../args/flags.js";
import { BY_SHORT } from "../args/words.js";

const REPL = COMMANDS.get("repl") as Command;

const SETTABLE: readonly FlagName[] = flagsOf(REPL).filter((name) => name !== "help" && name !== "version");
/** The flags whose values add up. A new value of any other replaces the old one. */
const REPEATED: readonly FlagName[] = ["arg", "var", "var-file", "dotenv", "set", "set-expr", "exclude", "deployment"];
/** The flags after whose change the files are loaded again. */
const LOADING: readonly FlagName[] = [
  ...GROUPS.Input,
  ...GROUPS.Transforms,
  ...GROUPS.Deployments,
  ...GROUPS.Resolving,
];

const ACTIONS = ["flags", "help", "quit", "reload", "unset"] as const;
const ALIASES = new Map(Object.entries({ q: "quit", exit: "quit", h: "help", "?": "help", format: "output" }));

export const DIRECTIVE_NAMES: readonly string[] = [...ACTIONS, ...SETTABLE];

export const HELP = `Type a query, such as resource | count().
Tab completes, and a \\ at the end continues the line.

  :output FORMAT, :o   Change the format: table, json, raw, ... (Tab lists all)
  :effective, :e       Switch -e: the values that Terraform would see
  :deployments, :E     Switch -E: the same, for each deployment
  :FLAG [on|off]       Switch any other flag: :instances, :modules, :why
  :FLAG VALUE          Give a flag a value: :var stage=prod, :undecided only
  :unset FLAG          Drop a flag with all its values
  :flags               Show the flags that are set
  :reload              Read the files again
  :quit, exit, Ctrl-D  Leave
`;

export type Directive =
  | { readonly kind: "flags" | "help" | "quit" | "reload" }
  /** `loads` is set if the tree must be transformed anew. */
  | { readonly kind: "change"; readonly commandLine: CommandLine; readonly loads: boolean };

const fullName = (name: string): string => ALIASES.get(name) ?? OLD_NAMES.get(name) ?? BY_SHORT.get(name) ?? name;

function flagNamed(written: string, others: readonly string[] = []): FlagName {
  const name = fullName(written) as FlagName;
  if (SETTABLE.includes(name)) return name;
  return refuse(
    { code: "unknown-command", summary: `Unknown command :${written}` },
    `:help lists them.${didYouMean(written, [...others, ...SETTABLE], ":")}`,
  );
}

/** The flags that a new value for a flag drops. */
function replacedBy(name: FlagName): FlagName[] {
  if (REPEATED.includes(name)) return [];
  return name === "output" ? [name, "raw", "compact"] : [name];
}

function withFlag(commandLine: CommandLine, name: FlagName, text: string): CommandLine {
  const { value } = FLAGS.get(name) as Flag;
  if (value && text === "") {
    const choices = choicesOf(REPL, name);
    refuse(
      { code: "missing-flag-value", summary: `Missing value for :${name}` },
      `Write :${name} ${value}${choices ? `, one of ${choices.join(", ")}` : ""}.`,
    );
  }
  if (value) return commandLine.changed(replacedBy(name), [{ name, text }]);
  if (!["", "on", "off"].includes(text))
    refuse(
      { code: "invalid-flag-value", summary: `Invalid value for :${name}` },
      `It takes on, off or nothing, not "${text}".`,
    );
  const isOn = text === "" ? !commandLine.has(name) : text === "on";
  return commandLine.changed([name], isOn ? [{ name, text: "" }] : []);
}

/** Throws a `DiagnosticError` for a line that is no directive, or a value that its flag does not take. */
export function readDirective(line: string, commandLine: CommandLine): Directive {
  const [, written = "", text = ""] = /^:(\S*)\s*(.*)$/s.exec(line) ?? [];
  const action = ACTIONS.find((name) => name === fullName(written));
  if (action && action !== "unset") {
    if (text === "") return { kind: action };
    refuse({ code: "unexpected-argument", summary: `Unexpected argument "${text}"` }, `:${action} takes none.`);
  }
  if (action && text === "")
    refuse(
      { code: "missing-command-argument", summary: "Missing FLAG" },
      "Write :unset FLAG. :flags shows those that are set.",
    );
  const name = action ? flagNamed(text.replace(/^(?::|--?)/, "")) : flagNamed(written, ACTIONS);
  const changed = action ? commandLine.changed([name]) : withFlag(commandLine, name, text);
  changed.check();
  return { kind: "change", commandLine: changed, loads: LOADING.includes(name) };
}

/** The flags of a command line, as a shell would take them. */
export function flagsText(commandLine: CommandLine): string {
  const quoted = (text: string): string => (/^[\w./=,:@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  const uses = commandLine.uses(...SETTABLE);
  return uses.map(({ name, text }) => (FLAGS.get(name)?.value ? `--${name} ${quoted(text)}` : `--${name}`)).join(" ");
}

/** What may follow a directive's name. */
export function valuesAfter(written: string, commandLine: CommandLine): readonly string[] {
  const name = fullName(written) as FlagName;
  if (written === "unset") return SETTABLE.filter((flag) => commandLine.has(flag));
  if (!SETTABLE.includes(name)) return [];
  return choicesOf(REPL, name) ?? (FLAGS.get(name)?.value ? [] : ["on", "off"]);
}
