import type { Heading } from "../diagnostics/diagnostic.js";
import { counted, type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { checkMemory } from "../diagnostics/memory.js";
import { type Source, type Span, spanOf } from "../diagnostics/source.js";
import { Null } from "../values/value.js";
import type { Attribute, Block, Body, Item } from "./body.js";
import { embeddedSource } from "./embedded.js";
import type { Expression, Literal, ObjectItem } from "./expression.js";
import { readJson } from "./json-grammar.js";
import { readExpression, readTemplate } from "./parse-expression.js";
import { type BlockSchema, type BodySchema, type StringMode, stringMode, TEMPLATE_BODY } from "./schema.js";

const keyOf = ({ key }: ObjectItem): string => (key as Literal).value as string;

function readString(string: Literal, text: string, mode: StringMode): Expression {
  if (mode === "template" && !text.includes("${") && !text.includes("%{")) return string;
  const { source, start, end } = string;
  const embedded = embeddedSource(string, text);
  if (mode === "expression") {
    const inner = readExpression(embedded).expression;
    return inner ? { kind: "group", source, start, end, inner } : readString(string, text, "template");
  }
  const { expression, diagnostics } = readTemplate(embedded);
  if (expression?.kind === "literal") return { ...string, value: expression.value };
  if (expression) return { kind: "group", source, start, end, inner: expression };
  const { summary, detail } = diagnostics[0] as Diagnostic;
  return { kind: "invalid", source, start, end, summary, detail };
}

/** A JSON value as an expression, with its strings read in the given way. */
export function jsonExpression(value: Expression, mode: StringMode): Expression {
  if (mode === "literal") return value;
  if (value.kind === "tuple") return { ...value, items: value.items.map((item) => jsonExpression(item, mode)) };
  if (value.kind === "object") {
    const read = ({ key, value: item }: ObjectItem): ObjectItem => ({
      key: jsonExpression(key, mode === "template" ? mode : "literal"),
      value: jsonExpression(item, mode),
    });
    return { ...value, items: value.items.map(read) };
  }
  return value.kind === "literal" && typeof value.value === "string" ? readString(value, value.value, mode) : value;
}

/** A file of the wrong shape could have one problem for each of its values. */
function note(problems: Diagnostic[], heading: Heading, detail: string, at: Span): void {
  if (problems.length < 20) problems.push(error(heading, detail, at));
}

/** The properties of an object, or of each object in an array. */
function propertiesOf(value: Expression, wanted: string, problems: Diagnostic[]): readonly ObjectItem[] {
  if (value.kind === "object") return value.items;
  if (value.kind === "literal" && value.value instanceof Null) return [];
  return (value.kind === "tuple" ? value.items : [value]).flatMap((item) => {
    if (item.kind === "object") return item.items;
    note(
      problems,
      { code: "incorrect-json-value-type", summary: "Incorrect JSON value type" },
      `An object that holds ${wanted} should stand here.`,
      item,
    );
    return [];
  });
}

function bodyOf(value: Expression, schema: BodySchema, problems: Diagnostic[]): Body {
  const items = propertiesOf(value, "arguments and blocks", problems).flatMap((property): Item[] => {
    checkMemory();
    const name = keyOf(property);
    if (name === "//") return [];
    const nested = schema.blocks.get(name);
    if (nested) return blocksIn(property.value, [name], [property.key], nested, problems);
    const { source, start, end: nameEnd } = property.key;
    const mode = stringMode(schema, name);
    const expression = jsonExpression(property.value, mode);
    const json = { value: property.value, templates: mode !== "literal", mayBeBlock: schema.blocks.has("dynamic") };
    const { end } = expression;
    return [
      { kind: "attribute", source, start, end, name, nameEnd, expression, scope: undefined, cell: undefined, json },
    ];
  });
  return { kind: "body", source: value.source, start: value.start + 1, end: value.end - 1, items };
}

/** `names` holds the block type and the labels read so far, and `header` their places. */
function blocksIn(
  value: Expression,
  names: string[],
  header: Span[],
  schema: BlockSchema,
  problems: Diagnostic[],
): Block[] {
  const [type = "", ...labels] = names;
  if (labels.length < schema.labels) {
    const before = problems.length;
    const properties = propertiesOf(value, `the labels of "${type}" blocks as its keys`, problems);
    if (properties.length === 0 && problems.length === before) {
      const detail = `A "${type}" block has ${counted(schema.labels, "label")}, each the key of a nested object.`;
      note(problems, "missing-block-label", detail, value);
    }
    return properties.flatMap((property) =>
      blocksIn(property.value, [...names, keyOf(property)], [...header, property.key], schema, problems),
    );
  }
  if (value.kind === "literal" && value.value instanceof Null) return [];
  return (value.kind === "tuple" ? value.items : [value]).map((item) => {
    const { source, start } = item === value ? (header.at(-1) as Span) : item;
    const body = bodyOf(item, schema.body, problems);
    return { kind: "block", source, start, end: item.end, type, labels, header, body };
  });
}

/** Reads a JSON property as blocks, where a schema says that it is. They have neither its scope nor its transforms yet. */
export function readAsBlocks(attribute: Attribute, schema: BlockSchema, problems: Diagnostic[]): Block[] {
  const name = spanOf(attribute.source, attribute.start, attribute.nameEnd);
  return blocksIn(attribute.json?.value ?? attribute.expression, [attribute.name], [name], schema, problems);
}

/** Whether a file has only the blocks of a schema at its top level, each in its right form. */
export function fitsSchema(root: Expression, schema: BodySchema): boolean {
  const isBlock = (item: ObjectItem): boolean => schema.blocks.has(keyOf(item)) && item.value.kind !== "literal";
  if (root.kind !== "object" || !root.items.every((item) => keyOf(item) === "//" || isBlock(item))) return false;
  const problems: Diagnostic[] = [];
  bodyOf(root, schema, problems);
  return problems.length === 0;
}

export function readJsonBody(
  source: Source,
  schema: BodySchema,
): { body: Body | undefined; diagnostics: Diagnostic[] } {
  const { value, diagnostics } = readJson(source);
  if (value?.kind === "literal")
    diagnostics.push(
      error(
        { code: "incorrect-json-value-type", summary: "Incorrect JSON value type" },
        "The file must hold an object.",
        value,
      ),
    );
  if (!value || diagnostics.length > 0) return { body: undefined, diagnostics };
  source.jsonTree = value;
  const fitting = schema.guessed && !fitsSchema(value, schema) ? TEMPLATE_BODY : schema;
  return { body: bodyOf(value, fitting, diagnostics), diagnostics };
}
