// Where the end of an unfinished query stands. The grammar cannot say, as it takes only whole queries.

export interface Caret {
  /** The stages and paths that lead to the current node, each a query of its own. */
  readonly context: readonly string[];
  /** The path before the word, without the separator. Empty at the start of a path. */
  readonly path: string;
  /** `/`, `.` or `:`, or nothing at the start of a path. */
  readonly separator: string;
  /** What is typed of the name. */
  readonly word: string;
  readonly startsStage: boolean;
}

/** The query as a whole, or the inside of a bracket that is still open. */
interface Frame {
  readonly context: string[];
  /** Where the last path starts. */
  start: number;
  /** In a choice of names, the path and the separator before it. */
  readonly lead: string;
}

/** A string, which may lack its end; `||`; a name; or any other character. */
const TOKEN = /"(?:[^"\\]|\\.)*"?|'[^']*'?|\|\||[@$][\w-]*|[\p{L}\p{N}\p{M}_][\p{L}\p{N}\p{M}_-]*|./gsu;
const WORD = /^["'@$\p{L}\p{N}_]/u;

export function caretAtEnd(text: string): Caret {
  const tokens = [...text.matchAll(TOKEN)];
  const lastToken = tokens.at(-1)?.[0] ?? "";
  const word = WORD.test(lastToken) ? lastToken : "";
  if (word !== "") tokens.pop();
  const outer: Frame[] = [];
  let frame: Frame = { context: [], start: 0, lead: "" };
  let stageStart = 0;
  for (const { 0: token, index = 0 } of tokens) {
    const path = frame.lead + text.slice(frame.start, index);
    if (token === "{" || token === "(" || token === "[") {
      outer.push(frame);
      const context = token === "{" && path !== "" ? [...frame.context, path] : frame.context;
      frame = { context, start: index + 1, lead: token === "(" && /[/.:]$/.test(path) ? path : "" };
    } else if (token === "}" || token === ")" || token === "]") frame = outer.pop() ?? frame;
    else if (token === "|" && outer.length === 0) {
      frame.context.push(text.slice(stageStart, index));
      stageStart = index + 1;
      frame.start = stageStart;
    } else if (!WORD.test(token) && !"/.:*".includes(token)) frame.start = index + token.length;
  }
  const end = text.length - word.length;
  const before = frame.lead + text.slice(frame.start, end);
  const separator = /[/.:]$/.exec(before)?.[0] ?? "";
  const path = before === "." ? before : before.slice(0, before.length - separator.length);
  const startsStage = outer.length === 0 && text.slice(stageStart, end).trim() === "";
  return { context: frame.context, path, separator, word, startsStage };
}
