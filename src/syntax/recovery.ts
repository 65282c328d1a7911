// Where to go on after a syntax error.

/** What can hide a bracket: a string on one line, a comment, a heredoc (even a misspelt one). Then the brackets and line breaks. */
const LANDMARK =
  /(?<!\\)"(?:[^"\\\n]|\\.){0,4000}"|(?:#|\/\/).*|\/\*|<<[-~]? ?["']?([\w-]{1,200})["']?[ \t]*\r?\n|[()[\]{}\n]/g;
const OPENER = new Map([
  [")", "("],
  ["]", "["],
  ["}", "{"],
]);

/** A line that starts an argument or a block, or ends a block. Any other line is more of the broken item. */
const ITEM_LINE = /[ \t]*(?:\}|"?[\w\u00c0-\uffff-]{1,200}"?(?:[ \t]*=(?![=>])|(?: [\w-]{1,200}){0,9} ?\{| "))/y;

function endOfHeredoc(input: string, marker: string, from: number): number {
  const closing = new RegExp(`^[ \\t]*${marker}[ \\t]*$`, "gm");
  closing.lastIndex = from;
  return closing.test(input) ? closing.lastIndex : input.length;
}

/** The brackets and line breaks that no string or comment hides, each with its offset. */
function* punctuation(input: string, start: number): Generator<[string, number]> {
  let from = start;
  while (true) {
    LANDMARK.lastIndex = from;
    const match = LANDMARK.exec(input);
    if (!match) return;
    const [text, marker] = match;
    from = LANDMARK.lastIndex;
    if (marker) from = endOfHeredoc(input, marker, from);
    else if (text === "/*") from = input.indexOf("*/", from) + 1 || input.length;
    else if (text.length === 1 && text !== "#") yield [text, match.index];
  }
}

/** The first line break after the fault at which the item's brackets are all closed and another item follows. */
function afterBrackets(input: string, start: number, fault: number): number | undefined {
  const open: string[] = [];
  for (const [text, at] of punctuation(input, start)) {
    if (text === "\n") {
      ITEM_LINE.lastIndex = at + 1;
      if (open.length === 0 && at >= fault && ITEM_LINE.test(input)) return at;
    } else if (!OPENER.has(text)) open.push(text);
    else if (open.length > 0 && open.pop() !== OPENER.get(text)) return undefined;
  }
  return open.length === 0 ? input.length : undefined;
}

/** The next line that is indented no deeper than the item and looks like another, or closes the block around it. */
function afterIndented(input: string, start: number, fault: number): number {
  const indent = start - input.lastIndexOf("\n", start) - 1;
  const closer = indent > 0 ? `|[ \\t]{0,${indent - 1}}\\}` : "";
  const next = new RegExp(`\\n(?:[ \\t]{0,${indent}}[\\w-]+[ \\t]*[={"]${closer})`, "g");
  // After an unclosed bracket, the fault is found in the next item.
  next.lastIndex = Math.max(start + 1, input.lastIndexOf("\n", fault));
  return next.exec(input)?.index ?? input.length;
}

/** Where the item after a broken one starts. */
export const nextItem = (input: string, start: number, fault: number): number =>
  afterBrackets(input, start, fault) ?? afterIndented(input, start, fault);

const INDENT = /[ \t]*/y;

/**
 * When the bracket at `start` is never closed, an inner one has often taken its partner: the first whose closer starts
 * a line further left than its own. Gives that one's offset, or else `start`.
 */
export function unclosedByIndentation(input: string, start: number): number {
  const open: { at: number; indent: number }[] = [];
  let lineStart = 0;
  let indent = 0;
  for (const [text, at] of punctuation(input, start)) {
    if (text === "\n") {
      lineStart = at + 1;
      INDENT.lastIndex = lineStart;
      INDENT.test(input);
      indent = INDENT.lastIndex - lineStart;
    } else if (!OPENER.has(text)) open.push({ at, indent });
    else {
      const opener = open.pop();
      if (opener && at === lineStart + indent && indent < opener.indent) return opener.at;
    }
  }
  return start;
}
