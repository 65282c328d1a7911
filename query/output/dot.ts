import { diagramFormat } from "./diagram.js";

/** In a label, Graphviz reads backslash escapes and HTML's entities. */
const quoted = (text: string): string =>
  `"${text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;").replaceAll("\n", "\\n")}"`;

export const dot = diagramFormat("dot", {
  start: ["digraph {", "  rankdir = LR", "  node [shape = box]"],
  end: ["}"],
  block: (id, label) => `${id} [label = ${quoted(label)}]`,
  openBox: (id, title) => `subgraph cluster_${id} { label = ${quoted(title)}`,
  closeBox: "}",
  arrow: (from, to, isUndecided) => `${from} -> ${to}${isUndecided ? " [style = dashed]" : ""}`,
});
