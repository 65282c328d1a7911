import { diagramFormat } from "./diagram.js";

/** Mermaid reads HTML and Markdown in a label. An underscore inside a word means nothing to either. */
const SPECIAL = /[^A-Za-z\d_.:/[\]-]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/gu;

/** The words after which a colon starts a style, an icon or a link, even inside quotes. */
const GIVES_COLON_MEANING = /style|classDef|fa[a-z]?:|:\/\//;

const entity = (character: string): string => (character === '"' ? "#quot;" : `#${character.codePointAt(0)};`);

function quoted(text: string): string {
  const escaped = text.replace(SPECIAL, entity);
  return `"${GIVES_COLON_MEANING.test(text) ? escaped.replaceAll(":", entity) : escaped}"`;
}

export const mermaid = diagramFormat("mermaid", {
  start: ["flowchart LR"],
  end: [],
  block: (id, label) => `${id}[${quoted(label)}]`,
  openBox: (id, title) => `subgraph ${id}[${quoted(title)}]`,
  closeBox: "end",
  arrow: (from, to, isUndecided) => `${from} ${isUndecided ? "-.->" : "-->"} ${to}`,
});
