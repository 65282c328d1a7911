// Colours for HCL, JSON and queries. It only tells tokens apart; hclq itself finds the mistakes.

import { StreamLanguage, type StringStream } from "@codemirror/language";

/** What the tokenizer is inside of, outermost first: a quote, a brace, a comment, or a heredoc with its marker. */
type Nesting = string[];

const COMMENT = "/*";
const HEREDOC = "<<";

const WORDS = /^(?:for|in|if|true|false|null)$/;

function inComment(stream: StringStream, nesting: Nesting): string {
  if (stream.match(/^.*?\*\//)) nesting.pop();
  else stream.skipToEnd();
  return "comment";
}

/** @param inside The quote, or `<<` and the marker. */
function inText(stream: StringStream, nesting: Nesting, inside: string): string {
  const isHeredoc = inside.startsWith(HEREDOC);
  if (isHeredoc && stream.sol() && stream.string.trim() === inside.slice(HEREDOC.length)) {
    stream.skipToEnd();
    nesting.pop();
  } else if (stream.match(/^[$%]\{/)) {
    nesting.push("${");
    return "keyword";
  } else if (!isHeredoc && stream.eat(inside)) nesting.pop();
  else if (!stream.match(/^(?:\\.|\$\$\{|%%\{|[^\\$%"']+)/)) stream.next();
  return "string";
}

function nameToken(stream: StringStream, startsLine: boolean): string {
  if (WORDS.test(stream.current())) return "keyword";
  if (stream.match(/^\s*=(?![=>~])/, false)) return "propertyName";
  if (stream.peek() === "(") return "macroName";
  return startsLine && stream.match(/^(?:\s+"[^"]*")*\s+\{/, false) ? "typeName" : "variableName";
}

function inCode(stream: StringStream, nesting: Nesting): string | null {
  const startsLine = stream.column() === stream.indentation();
  if (stream.eatSpace()) return null;
  if (stream.match(/^(?:#|\/\/).*/)) return "comment";
  // In a query, `/*` after a name is a step with a wildcard.
  if (!/[\w*}\]]/.test(stream.string.charAt(stream.pos - 1)) && stream.match(COMMENT)) {
    nesting.push(COMMENT);
    return "comment";
  }
  if (stream.match(/^(?:["']|<<-?[\w-]+$)/)) {
    nesting.push(stream.current().replace("<<-", HEREDOC));
    return "string";
  }
  if (stream.match(/^\d+(?:\.\d+)?/)) return "number";
  if (stream.match(/^[@$]\w+/)) return "keyword";
  if (stream.match(/^[\p{L}_][\p{L}\p{N}_-]*/u)) return nameToken(stream, startsLine);
  const sign = stream.next();
  if (sign === "{") nesting.push(sign);
  return sign === "}" && nesting.pop() === "${" ? "keyword" : null;
}

export const hcl = StreamLanguage.define<Nesting>({
  name: "hcl",
  startState: () => [],
  copyState: (nesting) => [...nesting],
  token(stream, nesting) {
    // A quote that was not closed ends with its line.
    if (stream.sol() && /^["']$/.test(nesting.at(-1) ?? "")) nesting.pop();
    const inside = nesting.at(-1) ?? "{";
    if (inside === COMMENT) return inComment(stream, nesting);
    return inside.endsWith("{") ? inCode(stream, nesting) : inText(stream, nesting, inside);
  },
  languageData: { commentTokens: { line: "#" } },
});
