// JSON, read into HCL's own expression nodes: positions, order, repeated keys and digits are all kept.

import Parsimmon from "parsimmon";
import { once } from "../base/lazy.js";
import { normalize } from "../base/unicode.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Source } from "../diagnostics/source.js";
import type { Expression, Literal, ObjectItem } from "./expression.js";
import { LIST, OBJECT } from "./expression-grammar.js";
import { literal, numberLiteral, wordNode } from "./expression-nodes.js";
import { parseWhole } from "./faults.js";
import { JSON_NEAR_MISSES } from "./near-misses.js";
import { enclosed } from "./nesting.js";
import {
  after,
  byFirst,
  either,
  matched,
  NO_MATCH,
  type Parser,
  pair,
  pattern,
  primitive,
  required,
  separated,
  textEnd,
  token,
} from "./primitives.js";
import { Fault, type Problem, skip, state } from "./scanning.js";

const NO_VALUE: Problem = [
  { code: "missing-json-value", summary: "Missing JSON value" },
  "A string, number, object, array, true, false or null should start here.",
];

const STRING_STOP = /["\\]|[^\x20-\uffff]/g;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LONE_SURROGATE = once(() => /\p{Surrogate}/gu);

/** The text that a valid JSON string spells, before it is normalized. */
export const jsonStringText = (quoted: string): string =>
  (JSON.parse(quoted) as string).replace(LONE_SURROGATE(), "\ufffd");

const escapedString: Parser<Literal> = primitive((input, index) => {
  const start = skip(input, index);
  if (input[start] !== '"') return NO_MATCH;
  for (let from = start + 1; ; from = ESCAPE.lastIndex) {
    STRING_STOP.lastIndex = from;
    const at = STRING_STOP.exec(input)?.index ?? input.length;
    if (input[at] === '"') {
      return matched(at + 1, literal(normalize(jsonStringText(input.slice(start, at + 1))), start, at + 1));
    }
    if (input[at] === "\t") throw new Fault("tab-in-a-string", 'A JSON string holds a tab as "\\t".', at);
    if (input[at] !== "\\") {
      const detail = 'The string has no closing quote on its line. For a line break, write "\\n".';
      throw /^[\r\n]?$/.test(input.charAt(at))
        ? new Fault("unclosed-string", detail, start, at)
        : new Fault("control-character", "", at);
    }
    ESCAPE.lastIndex = at;
    if (!ESCAPE.test(input)) throw new Fault("invalid-escape-sequence", "For a backslash, write two.", at, at + 2);
  }
});

const string = either(
  pattern(/"[ !#-[\]-\u02ff]*"/y, (text, start, end) => literal(text.slice(1, -1), start, end)),
  escapedString,
);

/** A comma, which JSON allows only before another item. */
const comma = pair(token(","), Parsimmon.succeed(null), (_, __, start, end) => {
  const { text } = state.source;
  const next = text[skip(text, end)];
  if (next === "}" || next === "]")
    throw new Fault("trailing-comma", "JSON allows no comma after the last item.", start);
});

const value: Parser<Expression> = Parsimmon.lazy(() => anyValue);

/** Property = String ":" Value */
const property = pair(
  required(string, ["invalid-property-name", "A property name in double quotes should start here."]),
  after(required(token(":"), ["missing-colon", "A colon separates a property's name from its value."]), value),
  (key, item): ObjectItem => ({ key, value: item }),
);

/** Value = Object | Array | String | Number | "true" | "false" | "null" */
const anyValue = required(
  byFirst<Expression>({
    "{": enclosed(
      {
        ...OBJECT,
        multiline: true,
        stray: ["missing-comma", 'A comma separates properties, and "}" ends the object.'],
      },
      separated(property, comma, "}"),
      (items, start, end) => ({ kind: "object", source: state.source, start, end, items }),
    ),
    "[": enclosed({ ...LIST, what: "array" }, separated(value, comma, "]"), (items, start, end) => {
      return { kind: "tuple", source: state.source, start, end, items };
    }),
    '"': string,
    "-0123456789": pattern(/-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y, numberLiteral),
    tfn: pattern(/(?:true|false|null)\b/y, wordNode),
  }),
  NO_VALUE,
);

const document = pair(
  anyValue,
  required(textEnd, [
    { code: "extra-text-after-the-json-value", summary: "Extra text after the JSON value" },
    "A JSON file holds one value, and it ends before this.",
  ]),
  (root) => root,
);

/** Reads JSON as objects, tuples and literals. No string is a template yet. */
export const readJson = (source: Source): { value: Expression | undefined; diagnostics: Diagnostic[] } =>
  parseWhole(document, source, JSON_NEAR_MISSES, false);
