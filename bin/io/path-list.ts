// The list of paths that `--files-from` reads.

/** Git writes a name with an unusual character as a C string: in double quotes, with each other byte in octal. */
const QUOTED_BY_GIT = /^"((?:[^"\\]|\\[abtnvfr"\\]|\\[0-3][0-7]{2})+)"$/;

const CONTROLS = new Map(Object.entries({ a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" }));

/** A run of octal escapes is taken whole, as one character may have several bytes. */
const ESCAPE = /((?:\\[0-7]{3})+)|\\(.)/g;

function textOfOctalEscapes(escapes: string): string {
  const numbers = escapes.split("\\").slice(1);
  return Buffer.from(numbers.map((digits) => Number.parseInt(digits, 8))).toString();
}

function unquoted(line: string): string {
  const content = QUOTED_BY_GIT.exec(line)?.[1];
  if (content === undefined) return line;
  return content.replace(ESCAPE, (_, octal: string | undefined, letter: string) =>
    octal === undefined ? (CONTROLS.get(letter) ?? letter) : textOfOctalEscapes(octal),
  );
}

/** A list has a path on each line, or NUL after each path, as from `git diff -z` or `find -print0`. */
export function pathsInList(text: string): string[] {
  if (text.includes("\0")) return text.split("\0").filter((path) => path !== "");
  const lines = text.split(/\r?\n/);
  return lines.filter((line) => line.trim() !== "").map(unquoted);
}
