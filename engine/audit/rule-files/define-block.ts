// The `define` block of a rule file.

import { PATH_FUNCTIONS, STAGE_NAMES } from "../../../query/language/compile.js";
import { headerSpan, take } from "../../../src/decode/content.js";
import { error } from "../../../src/diagnostics/diagnostic.js";
import { report } from "../../../src/eval/cell.js";
import type { Attribute, Block } from "../../../src/syntax/body.js";
import { embeddedSource } from "../../../src/syntax/embedded.js";
import { asKeyword, ungrouped } from "../../../src/syntax/static.js";
import type { DefineText } from "../defines.js";
import { invalidField, textField } from "./fields.js";

const DEFINE = {
  attributes: new Map(Object.entries({ params: false, query: true })),
  blocks: new Map(),
  partial: false,
};

const NAME = /^[a-zA-Z_]\w*$/;
const RESERVED = ["true", "false", "null", "for"];

const isName = (text: string | undefined): text is string =>
  text !== undefined && NAME.test(text) && !RESERVED.includes(text);

function paramsOf(attribute: Attribute): string[] | undefined {
  const list = ungrouped(attribute.expression);
  if (list.kind !== "tuple") return invalidField(attribute, "Write it as a list of names: [first, second].");
  const names: string[] = [];
  for (const item of list.items) {
    const name = item.kind === "literal" && typeof item.value === "string" ? item.value : asKeyword(item);
    if (!isName(name)) return invalidField(attribute, "A parameter is a name of letters, digits and _.", item);
    if (names.includes(name)) return invalidField(attribute, `Two parameters are named "${name}".`, item);
    names.push(name);
  }
  return names;
}

function checkName(block: Block): void {
  const name = block.labels[0] as string;
  const refuse = (detail: string): void => report(error("invalid-define-name", detail, headerSpan(block)));
  if (!isName(name)) refuse("It is called like a function, so its name has only letters, digits and _.");
  else if ([...STAGE_NAMES, ...PATH_FUNCTIONS, "union", "companions"].includes(name))
    refuse(`${name}() is a part of the query language.`);
}

/** Undefined after a mistake. */
export function defineOf(block: Block): DefineText | undefined {
  checkName(block);
  const { attributes } = take(block.body, DEFINE);
  const written = attributes.get("params");
  const params = written ? paramsOf(written) : [];
  const query = attributes.get("query");
  const text = textField(query);
  if (!query || text === undefined || !params) return undefined;
  return { params, source: embeddedSource(query.expression, text) };
}
