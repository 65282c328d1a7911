// New keys and new elements, in the forms that `extend` needs.

import { layOut } from "../../../src/write/format.js";
import { endsInHeredoc, moved } from "../../../src/write/margin.js";
import type { Addition } from "../../../src/write/splice/insert.js";
import type { Container } from "../../../src/write/splice/outline.js";
import type { NewEntry } from "../../../src/write/splice/splicer.js";
import { keyText } from "../../../src/write/value-text.js";
import type { Extension } from "./extend.js";

const fitsOneLine = ({ text, comment }: Addition): boolean => comment === undefined && !text.includes("\n");

/** @param separator What follows each member, before its comment. */
function linesOf(members: readonly Addition[], separator: string): string {
  const line = ({ text, comment }: Addition): string => {
    const end = endsInHeredoc(text) && separator !== "" ? `\n${separator}` : separator;
    return `  ${moved(text + end, "", "  ")}${comment === undefined ? "" : ` ${comment}`}\n`;
  };
  return members.map(line).join("");
}

export const withEntries = (entries: readonly NewEntry[]): Extension => ({
  kind: "object",
  addTo(splicer, written) {
    for (const entry of entries) splicer.addEntry(written, entry);
  },
  alone() {
    const members = entries.map(({ name, value, comment }) => ({ text: `${keyText(name)} = ${value}`, comment }));
    if (members.every(fitsOneLine)) return `{ ${members.map(({ text }) => text).join(", ")} }`;
    return layOut(`{\n${linesOf(members, "")}}`);
  },
});

export const withElements = (elements: readonly Addition[]): Extension => ({
  kind: "tuple",
  addTo(splicer, written) {
    for (const element of elements) splicer.addElement(splicer.outline.containerOf(written) as Container, element);
  },
  alone() {
    if (elements.every(fitsOneLine)) return `[${elements.map(({ text }) => text).join(", ")}]`;
    return `[\n${linesOf(elements, ",")}]`;
  },
});
