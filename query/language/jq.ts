// What users of jq write, and how a query says the same.
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { error } from "../../src/diagnostics/diagnostic.js";
import type { Source } from "../../src/diagnostics/source.js";

const CONDITIONAL = "Write condition ? a : b.";
const NEGATION = "Write ! before the condition: select(!has(x)), or x != true for a value.";

/** The functions and keywords of jq that a query lacks. The names of one row are separated by spaces. */
const WORDS: readonly (readonly [names: string, advice: string])[] = [
  ["map", "Write [for x in . : upper(x)] for a list, or .[*] | upper(.) for a result for each element."],
  ["map_values with_entries", "Write {for key, value in @value : key => value}."],
  ["to_entries", "Write * | {key = @name, value = @value}."],
  ["from_entries", "Write {for entry in . : entry/key => entry/value}."],
  ["keys_unsorted", "Write */@name."],
  ["del delpaths", "To remove what a query matches, run hclq delete QUERY."],
  ["setpath", "To change what a query matches, run hclq set QUERY VALUE."],
  ["test match", "Write . =~ 'pattern'."],
  ["capture scan", "Write regex('pattern', .), or regexall for all matches."],
  ["sub gsub", "Write replace(., '/pattern/', 'text')."],
  ["ascii_downcase downcase", "Write lower(.)."],
  ["ascii_upcase upcase", "Write upper(.)."],
  ["ltrimstr", "Write trimprefix(., 'text')."],
  ["rtrimstr", "Write trimsuffix(., 'text')."],
  ["tojson to_json", "Write jsonencode(@value), or pass -o json."],
  ["fromjson from_json", "Write jsondecode(.)."],
  ["add", "Write sum(.) for numbers, flatten(.) for lists, or join('', .) for strings."],
  ["any", "A comparison holds if it does for any element: ports = 22. For a list of bools, write anytrue(.)."],
  ["unique_by", "Write group_by(key) | items[0]."],
  ["min_by", "Write sort_by(key) | first()."],
  ["max_by", "Write sort_by(key) | last()."],
  ["paths leaf_paths path", "Write **/@address, or pass -o paths."],
  ["recurse walk", "For a node and all below it, write **."],
  ["empty", "To drop a result, write select(condition)."],
  ["not", NEGATION],
  ["if", CONDITIONAL],
];

/** What to write for a word of jq's, if it is one. */
export function adviceForJqWord(word: string): string | undefined {
  const row = WORDS.find(([names]) => names.split(" ").includes(word));
  return row && `"${word}" is jq's. ${row[1]}`;
}

/** In jq these take their input without an argument for it. */
const WITH_INPUT = new Map([
  ["startswith", "startswith(., 'text')"],
  ["endswith", "endswith(., 'text')"],
  ["contains", "contains(., element) for a list, or strcontains(., 'text') for a string"],
  ["index", "index(., element)"],
  ["join", "join(',', .)"],
  ["split", "split(',', .)"],
]);

/** A sentence for a call that lacks an argument, with its leading space. */
export function adviceOnInput(name: string, given: number, wanted: number): string {
  const lacksOnlyArgument = given === 0 && wanted === 1;
  const call = lacksOnlyArgument ? `${name}(.)` : given === 1 && WITH_INPUT.get(name);
  return call ? ` The current value is an argument too: ${call}.` : "";
}

/** Each is looked for in a query whose strings are blanked. The first that is found explains the failure. */
const SYNTAX: readonly (readonly [look: RegExp, advice: string])[] = [
  [/\\\(/, 'In a string, write "${…}" for "\\(…)".'],
  [
    /(?:\||\/\/|[-+*])=(?![=~])(?=\s)|\|=/,
    "To change a value, run hclq set QUERY VALUE, or hclq set --compute QUERY 'upper(.)'.",
  ],
  [
    /(?<=[\s"')\]])\/\/|\/\/(?=[\s"'\d[{.])/,
    'For a default, write coalesce(path, "default"), or pass --default TEXT. A query has no comments.',
  ],
  [/\bif\b(?=.*\sthen\b)/s, CONDITIONAL],
  [
    /\b(?:reduce|foreach)(?=\s.*\sas\s+\$)/s,
    "Write collect(), and then a function such as sum(.) or a for expression.",
  ],
  [
    /(?<=\s)as\s+[$[{]/,
    "A query has no variables. Write .. for the parent, ^ in a test for the enclosing node, or [for x in … : …].",
  ],
  [
    /\bdef(?=\s+\w+\s*[:(])/,
    "A query defines no functions. Function blocks in the files can be called with --functions.",
  ],
  [/\btry(?=\s+[.\w])/, "Write try(expression, fallback)."],
  [/\|\s*not\b(?!\s*[\w.])/, NEGATION],
  [
    /(?<=[\w\]")])\?(?=\s*(?:$|[|,)\]}=!<>])|[.[])/,
    'Leave the "?" out: a path that does not fit matches nothing, and is no error.',
  ],
  [
    /(?<=[\w.\])])\[\s*-?\d*\s*:\s*-?\d*\s*\]/,
    "For a part of a list write slice(., from, to), of a string substr(., from, length), and of the results limit(n).",
  ],
  [/@[ct]sv\b/, "Pass -o csv or -o tsv, and name the columns: | {@name, ami}."],
  [/@json\b/, "Write jsonencode(@value), or pass -o json."],
  [/@base64d?\b/, "Write base64encode(.) or base64decode(.)."],
  [/@uri\b/, "Write urlencode(.)."],
  [/@text\b/, "Write tostring(.), or pass -r."],
  [/@sh\b/, "For assignments that a shell can read, pass -o env."],
  [/\bhas\((?=\s*["'])/, 'has() takes a path, without quotes: has(tags), or has(.["a b"]).'],
];

/** The same text with spaces inside its strings, but for the `\(` of jq. */
const blanked = (query: string): string =>
  query.replace(/"(?:[^"\\]|\\.)*"|'[^']*'/gs, (string) => {
    const inner = string.slice(1, -1).replace(/\\.|./gs, (part) => {
      return part === "\\(" && string.startsWith('"') ? part : " ".repeat(part.length);
    });
    return string[0] + inner + string[0];
  });

interface Finding {
  readonly start: number;
  readonly end: number;
  readonly advice: string;
}

function foundSyntax(text: string): Finding | undefined {
  for (const [look, advice] of SYNTAX) {
    const found = look.exec(text);
    if (found) return { start: found.index, end: found.index + found[0].length, advice };
  }
  return undefined;
}

function foundCall(text: string): Finding | undefined {
  for (const { 0: word, index } of text.matchAll(/(?<![\w-])\w+(?=\()/g)) {
    const advice = adviceForJqWord(word);
    if (advice) return { start: index, end: index + word.length, advice };
  }
  return undefined;
}

/** A query fails at a `|` that stands in brackets. */
function foundPipe(text: string, failsAt: number): Finding | undefined {
  const before = text.slice(0, failsAt);
  const isInBrackets = before.split(/[([{]/).length > before.split(/[)\]}]/).length;
  if (!isInBrackets || !/^\|(?!\|)/.test(text.slice(failsAt))) return undefined;
  const advice =
    'A "|" stands only between stages. In brackets, nest the calls: length(tags) > 0. For a list of all results, end with "| collect()".';
  return { start: failsAt, end: failsAt + 1, advice };
}

/** The error of a query that cannot be read, at the syntax of jq that it has. The code stays the same. */
export function withJqAdvice(diagnostic: Diagnostic, source: Source): Diagnostic {
  const text = blanked(source.text);
  const hasJsonPath = /\$\s*[.[]/.test(text);
  if (hasJsonPath) return diagnostic;
  const found = foundSyntax(text) ?? foundCall(text) ?? foundPipe(text, diagnostic.range?.start.offset ?? 0);
  if (!found) return diagnostic;
  const heading = { code: diagnostic.code, summary: "A query does not have this syntax of jq" };
  return error(heading, found.advice, { source, start: found.start, end: found.end });
}
