// The formats that give each value a name: `env`, `github` and `tfvars`.

import { error, warning } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import { isIdentifier } from "../../src/syntax/identifier.js";
import { Mapping, Null, unknownIn, type Value } from "../../src/values/value.js";
import { valueText } from "../../src/write/value-text.js";
import { nameOfNode } from "../tree/facts.js";
import { anchorOf, documentOf, type Node } from "../tree/node.js";
import { originSuffix } from "../tree/origin.js";
import type { Format, Style } from "./format.js";
import { rawText } from "./raw.js";

export interface Assignment {
  readonly key: string;
  /** Under `-E`, the deployment and module that it is from. Two of these may well give one prefix. */
  readonly owner: string;
  readonly text: string;
}

type Assignments = readonly Assignment[];

interface AssignmentSyntax {
  /** Whether a named object stays one value. */
  readonly keepsObjects?: boolean;
  /** Whether a name may be given only once. */
  readonly unique?: boolean;
  /** Whether the reader takes two names that differ only in letter case for one. */
  readonly ignoresCase?: boolean;
  /** The nearest name that the format allows. */
  name(key: string): string;
  text(value: Value): string;
  line(name: string, text: string): string;
}

function nameFor(node: Node): string {
  if (node.kind === "element" && node.parent) return `${nameFor(node.parent)}_${node.key}`;
  return nameOfNode(node) ?? (anchorOf(node) === node ? "value" : nameFor(anchorOf(node)));
}

/** The values that a result assigns, by their keys: an object's entries, or the result under its own name. */
function assignedValues(node: Node, syntax: AssignmentSyntax): Iterable<readonly [key: string, value: Value]> {
  const { value } = node;
  const staysWhole = syntax.keepsObjects && node.kind === "attribute";
  return value instanceof Mapping && !staysWhole ? value.entries : [[nameFor(node), value]];
}

/** Why one value cannot be printed after another, which the format's reader takes for the same name. */
function clashDetail(first: Assignment, second: Assignment, syntax: AssignmentSyntax, name: string): string {
  if (first.owner !== second.owner)
    return `Two values would be printed as ${name}: one of${first.owner} and one of${second.owner}. Select one.`;
  const earlier = first.key;
  const { key } = second;
  const advice = "them in a projection: | {a = …, b = …}.";
  if (earlier === key) return `A second value is named "${key}". Select one, or name ${advice}`;
  if (syntax.ignoresCase && syntax.name(earlier) !== name)
    return `"${earlier}" and "${key}" would set one variable, as letter case is ignored in its name. Name ${advice}`;
  return `Both "${earlier}" and "${key}" would be printed as ${name}. Name ${advice}`;
}

/** Under `-E`, what a name starts with: the deployment if there are several, and the path of a called module. */
function prefixOf(node: Node, { deployments }: Style): string {
  const document = documentOf(node);
  if (deployments === undefined || !document) return "";
  const origin = [deployments > 1 ? document.deployment : "", document.modulePath].join(" ");
  const words = origin.match(/[\w\u0080-\uffff-]+/g) ?? [];
  return words.map((word) => `${word}_`).join("");
}

const assignmentFormat = (syntax: AssignmentSyntax): Format<Assignments> => ({
  piece(node, style, withhold) {
    const assignments: Assignment[] = [];
    const prefix = prefixOf(node, style);
    const owner = style.deployments === undefined ? "" : originSuffix(node);
    for (const [key, value] of assignedValues(node, syntax)) {
      const unknown = unknownIn(value);
      if (unknown) withhold(unknown);
      else assignments.push({ key: prefix + key, owner, text: syntax.text(value) });
    }
    return assignments;
  },
  printer(write) {
    const byName = new Map<string, Assignment>();
    function assign(assignment: Assignment): void {
      const { key, owner, text } = assignment;
      const name = syntax.name(key);
      const nameAsRead = syntax.ignoresCase ? name.toLowerCase() : name;
      const earlier = byName.get(nameAsRead);
      if (earlier && (syntax.unique || earlier.key !== key || earlier.owner !== owner)) {
        report(error("two-values-have-one-name", clashDetail(earlier, assignment, syntax, name)));
        return;
      }
      byName.set(nameAsRead, { key, owner, text: "" });
      if (text.includes("\0"))
        report(error("unprintable-value", `The value of ${name} holds a NUL character, which no variable can.`));
      else write(syntax.line(name, text));
    }
    return { add: (assignments) => assignments.forEach(assign), end: () => {} };
  },
});

const variableText = (value: Value): string => (value instanceof Null ? "" : rawText(value));

const spelledWithout = (others: RegExp, key: string): string => key.replace(others, "_").replace(/^(?=[\d-]|$)/, "_");

/** Assigning one of these makes a shell run the value, look elsewhere for commands, or give up the whole `eval`. */
const SHELL_OWNED =
  /^(?:PATH|CDPATH|FPATH|IFS|PS[0-4]|R?PROMPT|PROMPT_COMMAND|S?RANDOM|OPTIND|HISTCMD|MAILCHECK|SECONDS|LINENO|E?UID|PPID|SHELLOPTS|BASH(?:PID|OPTS|_\w+)|LD_(?:PRELOAD|LIBRARY_PATH|AUDIT))$/;

function shellName(key: string): string {
  const name = spelledWithout(/\W/gu, key);
  if (!SHELL_OWNED.test(name)) return name;
  report(
    warning(
      { code: "renamed-variable", summary: `${name} is printed as _${name}` },
      `The shell itself acts on ${name}, so eval could not safely set it.`,
    ),
  );
  return `_${name}`;
}

export const env: Format<Assignments> = assignmentFormat({
  name: shellName,
  text: variableText,
  line: (name, text) => `${name}='${text.replaceAll("'", "'\\''")}'\n`,
});

export const github: Format<Assignments> = assignmentFormat({
  ignoresCase: true,
  name: (key) => spelledWithout(/[^\w-]/gu, key),
  text: variableText,
  line(name, text) {
    if (!/[\r\n]/.test(text)) return `${name}=${text}\n`;
    const taken = new Set(text.split(/[\r\n]/));
    let delimiter = "HCLQ_END";
    for (let count = 1; taken.has(delimiter); count++) delimiter = `HCLQ_END_${count}`;
    return `${name}<<${delimiter}\n${text}\n${delimiter}\n`;
  },
});

export const tfvars: Format<Assignments> = assignmentFormat({
  keepsObjects: true,
  unique: true,
  name: (key) => (isIdentifier(key) ? key : spelledWithout(/[^\w-]/gu, key)),
  text: (value) => valueText(value),
  line: (name, text) => `${name} = ${text}\n`,
});
