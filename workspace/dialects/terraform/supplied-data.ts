// The results of data sources, as `--set` supplies them.
import type { Attribute, Block } from "../../../src/syntax/body.js";
import { quote } from "../../../src/write/value-text.js";
import type { Resolver } from "../../scope/resolver.js";

/** Whether an overlay has put the attribute there. */
export const isSupplied = ({ expression }: Attribute): boolean => expression.source.embedding?.standsIn === true;

/** `module.app["a"].module.db.`, or nothing for a root module. */
function addressPrefix({ surroundings: { call, caller } }: Resolver): string {
  if (!call || !caller) return "";
  const { labels, key } = call;
  const index = key === undefined ? "" : `[${typeof key === "number" ? key : quote(key)}]`;
  return `${addressPrefix(caller)}module.${labels[0]}${index}.`;
}

const shellWord = (text: string): string => (/^[\w.=…-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

/** How to give an attribute of a data source a value. */
export function supplyHint({ labels, key }: Block, name: string, module: Resolver): string {
  const overlay = shellWord(`${addressPrefix(module)}data.${labels.join(".")}.${name}=…`);
  const hint = `pass --set ${overlay} (--set-expr if it is no string`;
  if (key === undefined) return `${hint})`;
  return `${hint}, or to tell instances apart by ${typeof key === "number" ? "count.index" : "each.key"})`;
}
