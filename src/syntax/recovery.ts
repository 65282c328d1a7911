// Where to go on after a syntax error.

/** What can hide a bracket: a string on one line, a comment, a heredoc. Then the brackets and line breaks. */
const LANDMARK = /"(?:[^"\\\n]|\\.){0,4000}"|(?:#|\/\/).*|\/\*|<<-?([\w-]+)\r?\n|[()[\]{}\n]/g;
const OPENER = new Map([
  [")", "("],
  ["]", "["],
  ["}", "{"],
]);

function endOfHeredoc(input: string, marker: string, from: number): number {
  const closing = new RegExp(`^[ \\t]*${marker}[ \\t]*$`, "gm");
  closing.lastIndex = from;
  return closing.test(input) ? closing.lastIndex : input.length;
}

/** The first line break after the fault at which the item's brackets are all closed, if they match up. */
function afterBrackets(input: string, start: number, fault: number): number | undefined {
  const open: string[] = [];
  LANDMARK.lastIndex = start;
  for (let match = LANDMARK.exec(input); match; match = LANDMARK.exec(input)) {
    const [text, marker] = match;
    if (marker) LANDMARK.lastIndex = endOfHeredoc(input, marker, LANDMARK.lastIndex);
    else if (text === "/*") LANDMARK.lastIndex = input.indexOf("*/", LANDMARK.lastIndex) + 1 || input.length;
    else if (text === "(" || text === "[" || text === "{") open.push(text);
    else if (text === "\n" && open.length === 0 && match.index >= fault) return match.index;
    else if (OPENER.has(text) && open.length > 0 && open.pop() !== OPENER.get(text)) return undefined;
  }
  return open.length === 0 ? input.length : undefined;
}

/** The next line that is indented no deeper than the item and looks like another, or closes the block around it. */
function afterIndented(input: string, start: number, fault: number): number {
  const indent = start - input.lastIndexOf("\n", start) - 1;
  const closer = indent > 0 ? `|[ \\t]{0,${indent - 1}}\\}` : "";
  const next = new RegExp(`\\n(?:[ \\t]{0,${indent}}[\\w-]+[ \\t]*[={"]${closer})`, "g");
  next.lastIndex = Math.max(start + 1, fault);
  return next.exec(input)?.index ?? input.length;
}

/** Where the item after a broken one starts. */
export const nextItem = (input: string, start: number, fault: number): number =>
  afterBrackets(input, start, fault) ?? afterIndented(input, start, fault);
