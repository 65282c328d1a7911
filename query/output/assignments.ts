// The formats that give each value a name: `env`, `github` and `tfvars`.
import { error, warning } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import { isIdentifier } from "../../src/syntax/identifier.js";
import { Mapping, Null, unknownIn, type Value } from "../../src/values/value.js";
import { valueText } from "../../src/write/value-text.js";
import { nameOfNode } from "../tree/facts.js";
import { anchorOf, type Node } from "../tree/node.js";
import type { Format } from "./format.js";
import { rawText } from "./raw.js";

type Assignments = readonly (readonly [key: string, text: string])[];

interface AssignmentSyntax {
  /** Whether a named object stays one value. */
  readonly keepsObjects?: boolean;
  /** Whether a name may be given only once. */
  readonly unique?: boolean;
  /** The nearest name that the format allows. */
  name(key: string): string;
  text(value: Value): string;
  line(name: string, text: string): string;
}

function nameFor(node: Node): string {
  if (node.kind === "element" && node.parent) return `${nameFor(node.parent)}_${node.key}`;
  return nameOfNode(node) ?? (anchorOf(node) === node ? "value" : nameFor(anchorOf(node)));
}

const assignmentFormat = (dialect: AssignmentSyntax): Format<Assignments> => ({
  piece(node, _, withhold) {
    const { value } = node;
    const spread = value instanceof Mapping && !(dialect.keepsObjects && node.kind === "attribute");
    return [...(spread ? value.entries : [[nameFor(node), value] as const])].flatMap(([key, item]) => {
      const unknown = unknownIn(item);
      if (unknown) withhold(unknown);
      return unknown ? [] : [[key, dialect.text(item)] as const];
    });
  },
  printer(write) {
    const keysByName = new Map<string, string>();
    function assign([key, text]: Assignments[number]): void {
      const name = dialect.name(key);
      const earlier = keysByName.get(name);
      keysByName.set(name, key);
      if (earlier !== undefined && (dialect.unique || earlier !== key)) {
        const clash =
          earlier === key
            ? `A second value is named "${key}". Select one, or name`
            : `Both "${earlier}" and "${key}" would be printed as ${name}. Name`;
        report(error("two-values-have-one-name", `${clash} them in a projection: | {a = …, b = …}.`));
      } else if (text.includes("\0"))
        report(error("unprintable-value", `The value of ${name} holds a NUL character, which no variable can.`));
      else write(dialect.line(name, text));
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
