// hcldec's spec files.
import type { Heading } from "../diagnostics/diagnostic.js";
import { type Diagnostic, DiagnosticError, error, hasErrors, warning } from "../diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED, limitDetail, MAX_ELEMENTS, MAX_NESTING } from "../diagnostics/limits.js";
import { placeOf, type Source, type Span } from "../diagnostics/source.js";
import { collecting, report } from "../eval/cell.js";
import { evaluateIn } from "../eval/evaluate.js";
import type { Scope } from "../eval/scope.js";
import { readType } from "../eval/type-expression.js";
import { userFunctions } from "../eval/user-functions.js";
import type { HclFunction } from "../functions/define.js";
import type { Attribute, Block, Body } from "../syntax/body.js";
import type { Expression } from "../syntax/expression.js";
import { readBody } from "../syntax/parse.js";
import { ungrouped } from "../syntax/static.js";
import { convert, Mismatch } from "../values/convert.js";
import { ANY, BOOL, holdsAny, listType, NUMBER, STRING, type Type, typeSize } from "../values/types.js";
import { NULL, Null, type Sequence, Unknown, type Value, valueType } from "../values/value.js";
import { bodyWith, headerSpan, startOf, take, takeAttributes } from "./content.js";
import { inSourceOrder } from "./decoder.js";
import { impliedType, labelsRead, type SpecNode } from "./node.js";
import { specScope } from "./spec-functions.js";

export interface SpecFile {
  readonly root: SpecNode;
  /** What the input may refer to and call. */
  readonly variables: ReadonlyMap<string, Value>;
  readonly functions: ReadonlyMap<string, HclFunction>;
}

/** Stands for a spec whose fault is reported. */
const BROKEN: SpecNode = { kind: "literal", value: NULL, type: STRING };

function refuse(heading: Heading, detail: string, at: Span): SpecNode {
  report(error(heading, detail, at));
  return BROKEN;
}

function constant({ expression }: Attribute): Value {
  const { value, diagnostics } = evaluateIn(expression, specScope());
  diagnostics.forEach(report);
  return value;
}

/** hcldec evaluates a type, so it takes parentheses, and quotes around the names in an object type. */
function plainTypeExpression(written: Expression): Expression {
  const expression = ungrouped(written);
  if (expression.kind === "call") return { ...expression, args: expression.args.map(plainTypeExpression) };
  if (expression.kind === "tuple") return { ...expression, items: expression.items.map(plainTypeExpression) };
  if (expression.kind !== "object") return expression;
  const items = expression.items.map(({ key, value }) => ({
    key:
      key.kind === "literal" && typeof key.value === "string"
        ? { ...key, kind: "variable" as const, name: key.value }
        : key,
    value: plainTypeExpression(value),
  }));
  return { ...expression, items };
}

/** A block of a spec file, with checked access to what it holds. */
class SpecBlock {
  constructor(
    readonly block: Block,
    readonly attributes: ReadonlyMap<string, Attribute>,
    readonly children: readonly Block[],
  ) {}

  /** Undefined if it is not set, or null, or at fault. */
  setting<T extends Value>(name: string, type: Type): T | undefined {
    const attribute = this.attributes.get(name);
    if (!attribute) return undefined;
    const value = convert(constant(attribute), type);
    if (!(value instanceof Mismatch))
      return value instanceof Null || value instanceof Unknown ? undefined : (value as T);
    refuse(
      "incorrect-attribute-value-type",
      `The value of "${name}" does not fit: ${value.message}.`,
      attribute.expression,
    );
    return undefined;
  }

  count(name: string, limit = Number.MAX_SAFE_INTEGER): number {
    const count = this.setting<number>(name, NUMBER) ?? 0;
    if (Number.isInteger(count) && count >= 0 && count <= limit) return count;
    const range = limit === Number.MAX_SAFE_INTEGER ? "" : ` to ${limit}`;
    refuse("invalid-number", `"${name}" is a whole number from 0${range}.`, this.attributes.get(name) ?? this.block);
    return 0;
  }

  /** The block's own label serves where the setting is left out. */
  name(setting: string): string {
    const name = this.setting<string>(setting, STRING) ?? this.block.labels[0] ?? "";
    const detail = `"${setting}" must say which name to look for in the input.`;
    if (name === "")
      refuse(
        { code: "missing-spec-setting", summary: `Missing ${setting} in ${this.block.type} spec` },
        detail,
        headerSpan(this.block),
      );
    return name;
  }

  type(name: string): Type {
    const expression = this.attributes.get(name)?.expression;
    if (!expression || (expression.kind === "literal" && expression.value instanceof Null)) return ANY;
    const { type, diagnostics } = readType(plainTypeExpression(expression));
    diagnostics.forEach(report);
    return diagnostics.length > 0 ? STRING : type;
  }

  required(): boolean {
    return this.setting<boolean>("required", BOOL) ?? false;
  }

  /** The one spec that it holds. */
  only(): SpecNode {
    return onlySpec(this.children, this.block.body, `A ${this.block.type} spec`);
  }
}

interface Kind {
  /** Whether each of its arguments is required. */
  readonly settings?: Readonly<Record<string, boolean>>;
  /** The labels of the specs inside it, if it holds any. */
  readonly children?: readonly string[];
  read(declaration: SpecBlock): SpecNode;
}

function readObject({ children }: SpecBlock): SpecNode {
  return { kind: "object", fields: new Map(children.map((child) => [child.labels[0] ?? "", readSpec(child)])) };
}

const sequenceKind = (kind: "list" | "set"): Kind => ({
  settings: { block_type: false, min_items: false, max_items: false },
  children: [],
  read: (spec) => ({
    kind,
    name: spec.name("block_type"),
    min: spec.count("min_items"),
    max: spec.count("max_items") || Infinity,
    nested: spec.only(),
  }),
});

function readMap(spec: SpecBlock): SpecNode {
  const name = spec.name("block_type");
  const nested = spec.only();
  const written = spec.attributes.get("labels");
  const labels = spec.setting<Sequence>("labels", listType(STRING))?.items ?? [];
  if (!written) return BROKEN;
  if (labels.length === 0 || labels.length > MAX_NESTING || !labels.every((label) => typeof label === "string")) {
    return refuse(
      { code: "invalid-block-map-spec", summary: "Invalid block_map spec" },
      `"labels" lists from 1 to ${MAX_NESTING} names.`,
      written.expression,
    );
  }
  if (holdsAny(impliedType(nested))) {
    const detail = 'The elements of a map have one type, so nothing in it may be of type "any".';
    return refuse(
      { code: "invalid-block-map-spec", summary: "Invalid block_map spec" },
      detail,
      headerSpan(spec.block),
    );
  }
  return { kind: "map", name, labels, nested };
}

function readDefault({ block, children }: SpecBlock): SpecNode {
  const [first, ...others] = children.map(readSpec);
  if (!first) return refuse("missing-spec-block", "A default spec holds the specs to try in turn.", headerSpan(block));
  if (others.length === 0) report(warning("useless-default-block", "It holds only one spec.", headerSpan(block)));
  const chain = [first, ...others];
  // Halving keeps the tree shallow, however many specs there are.
  const joined = (from: number, to: number): SpecNode => {
    if (to - from === 1) return chain[from] as SpecNode;
    const middle = (from + to) >> 1;
    return { kind: "default", inner: joined(from, middle), fallback: joined(middle, to) };
  };
  return joined(0, chain.length);
}

function readTransform(spec: SpecBlock): SpecNode {
  const inner = spec.only();
  const result = spec.attributes.get("result")?.expression;
  if (!result) return BROKEN;
  const scopeWith = (nested: Value): Scope => specScope().child({ variables: new Map([["nested", nested]]) });
  const anyInput = new Unknown(impliedType(inner), { subject: "nested", reason: "is not decoded yet" });
  const apply = (nested: unknown): Value => {
    const { value, diagnostics } = evaluateIn(result, scopeWith(nested as Value));
    if (diagnostics.length > 0) throw new DiagnosticError(...diagnostics);
    return value;
  };
  const type = valueType(evaluateIn(result, scopeWith(anyInput)).value);
  // Each transform may double the size of the type, so a few nested ones can make it vast.
  if (typeSize(type) > MAX_ELEMENTS) return refuse(LIMIT_EXCEEDED, limitDetail("elements"), result);
  return { kind: "transform", inner, apply, type };
}

const KINDS: Readonly<Record<string, Kind>> = {
  object: { children: ["key"], read: readObject },
  array: { children: [], read: ({ children }) => ({ kind: "array", items: children.map(readSpec) }) },
  attr: {
    settings: { name: false, type: false, required: false },
    read: (spec) => ({
      kind: "attribute",
      name: spec.name("name"),
      type: spec.type("type"),
      required: spec.required(),
    }),
  },
  block: {
    settings: { block_type: false, required: false },
    children: [],
    read: (spec) => ({ kind: "block", name: spec.name("block_type"), required: spec.required(), nested: spec.only() }),
  },
  block_list: sequenceKind("list"),
  block_set: sequenceKind("set"),
  block_map: { settings: { block_type: false, labels: true }, children: [], read: readMap },
  block_attrs: {
    settings: { block_type: false, element_type: false, required: false },
    read: (spec) => ({
      kind: "block",
      name: spec.name("block_type"),
      required: spec.required(),
      nested: { kind: "attributes", type: spec.type("element_type") },
    }),
  },
  label: {
    settings: { index: true, name: false },
    read(spec) {
      const index = spec.count("index", MAX_NESTING);
      return {
        kind: "label",
        index,
        name: spec.setting<string>("name", STRING) ?? spec.block.labels[0] ?? `label ${index + 1}`,
      };
    },
  },
  literal: {
    settings: { value: true },
    read(spec) {
      const written = spec.attributes.get("value");
      if (!written) return BROKEN;
      const value = constant(written);
      return { kind: "literal", value, type: valueType(value) };
    },
  },
  default: { children: [], read: readDefault },
  transform: { settings: { result: true }, children: [], read: readTransform },
};

const specBlocks = (labels: readonly string[]): [string, readonly string[]][] =>
  Object.keys(KINDS).map((type) => [type, labels]);

function readSpec(block: Block): SpecNode {
  const { settings = {}, children, read } = KINDS[block.type] as Kind;
  const blocks = new Map(children && specBlocks(children));
  const taken = take(block.body, { attributes: new Map(Object.entries(settings)), blocks, partial: false });
  return read(new SpecBlock(block, taken.attributes, taken.blocks));
}

function onlySpec(blocks: readonly Block[], body: Body, holder: string): SpecNode {
  const [first, second] = blocks;
  if (!first)
    return refuse("missing-spec-block", `${holder} holds exactly one spec, such as object { … }.`, startOf(body));
  const node = readSpec(first);
  const detail = `${holder} holds exactly one spec, and there is one at ${placeOf(first)}.`;
  return second ? refuse("extraneous-spec-block", detail, headerSpan(second)) : node;
}

function readDeclarations(body: Body): SpecFile {
  const { functions, remaining, diagnostics } = userFunctions(body, specScope());
  diagnostics.forEach(report);
  const expected = new Map([...specBlocks([]), ["variables", []], ["function", ["name"]]]);
  const { blocks } = take(bodyWith(body, remaining), { attributes: new Map(), blocks: expected, partial: false });
  const variables = new Map<string, Value>();
  for (const block of blocks.filter(({ type }) => type === "variables")) {
    for (const [name, attribute] of takeAttributes(block.body)) variables.set(name, constant(attribute));
  }
  const specs = blocks.filter(({ type }) => Object.hasOwn(KINDS, type));
  const root = onlySpec(specs, body, "A spec file");
  if (labelsRead(root).length > 0) {
    refuse(
      "label-outside-a-block",
      "A label spec can stand only inside the spec of a block.",
      headerSpan(specs[0] as Block),
    );
  }
  return { root, variables, functions };
}

/** Reads a spec file. There is a spec unless there is an error. */
export function readSpecFile(source: Source): { spec: SpecFile | undefined; diagnostics: Diagnostic[] } {
  const parsed = readBody(source);
  if (hasErrors(parsed.diagnostics)) return { spec: undefined, diagnostics: parsed.diagnostics };
  const { result, diagnostics } = collecting(() => readDeclarations(parsed.body));
  return {
    spec: hasErrors(diagnostics) ? undefined : result,
    diagnostics: [...parsed.diagnostics, ...inSourceOrder(diagnostics)],
  };
}
