// Tab completion. The names come from the nodes that the query so far reaches in the loaded files.
import { FACTS } from "../../query/language/ast.js";
import { compile, PATH_FUNCTIONS, STAGE_NAMES, takesNoArgument } from "../../query/language/compile.js";
import type { Cursor, Match } from "../../query/match/match.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import { isBodyNode, type Node } from "../../query/tree/node.js";
import { compareText, escapeControls } from "../../src/base/unicode.js";
import { Source } from "../../src/diagnostics/source.js";
import { collecting } from "../../src/eval/cell.js";
import { STRICT } from "../../src/eval/standard.js";
import { nameOf } from "../../src/syntax/body.js";
import { isIdentifier } from "../../src/syntax/identifier.js";
import { quote } from "../../src/write/value-text.js";
import { isDynamic } from "../../transforms/dynblock/generate.js";
import type { CommandLine } from "../args/command-line.js";
import { argsOf } from "../args/settings.js";
import { type Caret, caretAtEnd } from "./caret.js";
import { DIRECTIVE_NAMES, valuesAfter } from "./directives.js";

/** How long a Tab may search, in milliseconds. After that it offers what it has. */
const PATIENCE = 2000;

/** What some stages reach, undecided matches too. Nothing if they are no query. */
function reached(stages: readonly string[], commandLine: CommandLine, documents: readonly Match[]): readonly Match[] {
  if (stages.length === 0) return documents;
  const { program } = compile(new Source("<query>", stages.join(" | ")), argsOf(commandLine));
  if (!program) return [];
  const found: Match[] = [];
  const result = (match: Match): boolean => {
    found.push(match);
    return true;
  };
  const pipeline = new Pipeline(program, { result, skipped: () => {} }, "include");
  const deadline = Date.now() + PATIENCE;
  for (const document of documents) if (!pipeline.push(document) || Date.now() > deadline) break;
  pipeline.end();
  return found;
}

function childNames(node: Node): string[] {
  if (isBodyNode(node))
    return node.body.items.flatMap((item) => [nameOf(item), ...(isDynamic(item) ? item.labels : [])]);
  const { isList, nodes } = node.parts;
  return isList ? nodes.flatMap(childNames) : nodes.map(({ key }) => key as string);
}

/** The labels of a block that the path has not passed. */
const labelsLeft = (match: Match): readonly string[] =>
  match.node.kind === "block" ? match.node.block.labels.slice((match as Partial<Cursor>).labels ?? 0) : [];

/** A name as a query writes it, in the quotes that the word has begun with. */
function written(name: string, { word, separator }: Caret): string {
  const fitsSingleQuotes = word.startsWith("'") && !/['\p{Cc}]/u.test(name);
  const quoted = escapeControls(fitsSingleQuotes ? `'${name}'` : quote(name));
  const bare = isIdentifier(name) || (separator === ":" && /^\w[\w-]*$/.test(name));
  if (separator === "") return bare ? name : `.${quoted}`;
  return bare && !/^["']/.test(word) ? name : quoted;
}

function callables({ startsStage }: Caret): string[] {
  const stages = startsStage ? STAGE_NAMES : [];
  const functions = [...STRICT.names("functions"), ...PATH_FUNCTIONS].filter((name) => !stages.includes(name));
  return [...functions.map((name) => `${name}(`), ...stages.map((name) => name + (takesNoArgument(name) ? "()" : "("))];
}

function candidates(caret: Caret, commandLine: CommandLine, documents: readonly Match[]): string[] {
  const { context, path, separator, word } = caret;
  if (word.startsWith("@")) return FACTS.map((fact) => `@${fact}`);
  if (word.startsWith("$")) return [...argsOf(commandLine).keys()].map((name) => `$${name}`);
  const matches = reached(path === "" ? context : [...context, path], commandLine, documents);
  const names = (of: (match: Match) => readonly string[]): string[] =>
    [...new Set(matches.flatMap(of))].map((name) => written(name, caret)).filter((name) => name.startsWith(word));
  if (separator === ":") {
    const next = names((match) => labelsLeft(match).slice(0, 1));
    // A segment's only label may match at any position.
    return next.length > 0 || /:[^/]*$/.test(path) ? next : names(labelsLeft);
  }
  const mayBeLabel = separator === "." && path !== ".";
  const found = names((match) => {
    const [label] = mayBeLabel ? labelsLeft(match) : [];
    return label === undefined ? childNames(match.node) : [label];
  });
  // Hundreds of functions would bury the files' own names, and a query nearly always starts with one of those.
  const namesOnly = separator !== "" || word === "" || (context.length === 0 && caret.startsStage && found.length > 0);
  return namesOnly ? found : [...found, ...callables(caret)];
}

/** The words that may replace the end of a line, and that end. */
export function completions(line: string, commandLine: CommandLine, documents: readonly Match[]): [string[], string] {
  const among = (words: readonly string[], word: string): [string[], string] => [
    [...new Set(words)].filter((each) => each.startsWith(word)).sort(compareText),
    word,
  ];
  const [, name, value] = /^\s*:(\S*)(?:\s+(.*))?$/s.exec(line) ?? [];
  if (name !== undefined) {
    if (value !== undefined) return among(valuesAfter(name, commandLine), value);
    const directives = DIRECTIVE_NAMES.map((each) => `:${each}`);
    return among(directives, `:${name}`);
  }
  const caret = caretAtEnd(line);
  // What is wrong with the files or the query is said when it runs.
  return among(collecting(() => candidates(caret, commandLine, documents)).result, caret.word);
}
