import type { Match } from "../../query/match/match.js";
import type { Style } from "../../query/output/format.js";
import { addressOf } from "../../query/tree/address.js";
import { kindOf, placeOfNode } from "../../query/tree/facts.js";
import { documentOf, isBodyNode, itemOf, type Node } from "../../query/tree/node.js";
import type { DataOf } from "../../src/decode/data-of.js";
import type { Heading } from "../../src/diagnostics/diagnostic.js";
import { type Diagnostic, error } from "../../src/diagnostics/diagnostic.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import { collecting } from "../../src/eval/cell.js";
import { typeOrThrow } from "../../src/eval/type-text.js";
import type { Attribute, Block, Body } from "../../src/syntax/body.js";
import { causeText } from "../../src/values/cause.js";
import { convert, Mismatch } from "../../src/values/convert.js";
import { type Data, toData } from "../../src/values/data.js";
import { Mapping, Null, Unknown, unknownIn, type Value } from "../../src/values/value.js";

/** Undefined with a diagnostic that says why. */
export interface Checked<T> {
  readonly value: T | undefined;
  readonly diagnostics: Diagnostic[];
}

interface AnyResult {
  /** The place is undefined for what has none, such as a count. */
  readonly address: string | undefined;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** `module.app.module.db`, in a module that was called. */
  readonly module: string | undefined;
  /** The directory of the root module. Only there if modules are followed. */
  readonly root?: string;
  /** The name of its deployment. Only there in a run over deployments. */
  readonly deployment?: string;
  /** For a block or a document, its body as an object. */
  readonly value: Value;
  /** The same as plain data. An unknown part is the string `${expression}`. */
  readonly data: Data;
  /** Whether the value is wholly known. */
  readonly known: boolean;
  /** Why the result is undecided, if it is; else why its value is not known. */
  readonly cause: string | undefined;
  /** The value, or one attribute or key of it, converted to a type. Missing, null, unknown and unsuitable are errors. */
  read<Type extends string>(type: Type, name?: string): Checked<DataOf<Type>>;
}

interface DocumentResult extends AnyResult {
  readonly kind: "document";
  readonly node: Body;
}

interface BlockResult extends AnyResult {
  readonly kind: "block";
  readonly node: Block;
}

interface PartResult<Kind> extends AnyResult {
  readonly kind: Kind;
  /** Undefined for what is not written in a file, such as a key of a computed value. */
  readonly node: Attribute | undefined;
}

/** The kind `value` is what a stage computed. */
export type Result =
  DocumentResult | BlockResult | PartResult<"attribute"> | PartResult<"element"> | PartResult<"value">;

/** What it takes to print a result. */
interface Origin extends RunStyle {
  readonly node: Node;
}

/** What the input of a query decides about the look of its results. */
type RunStyle = Pick<Style, "many" | "deployments">;

const ORIGIN = Symbol("origin");

/** @internal */
export function originOf(result: Result): Origin {
  const origin = (result as { [ORIGIN]?: Origin })[ORIGIN];
  if (!origin) throw new TypeError("Only the very results of a query can be rendered, and no copies of them.");
  return origin;
}

function checked(node: Node, typeText: string, name: string | undefined): Checked<Data> {
  const type = typeOrThrow(typeText);
  const whole = node.value;
  const children = isBodyNode(node) ? node.children : node.parts.nodes;
  const part = children.find((child) => child.kind === "attribute" && child.key === name);
  const subject = name === undefined ? "The value" : `"${name}"`;
  const fail = (heading: Heading, detail: string): Checked<Data> => ({
    value: undefined,
    diagnostics: [error(heading, detail, (part ?? node).span)],
  });
  const entries = whole instanceof Mapping ? whole.entries : new Map<string, Value>();
  const value = name === undefined || whole instanceof Unknown ? whole : entries.get(name);
  if (value === undefined)
    return fail("missing-attribute", `There is no ${subject}.${didYouMean(name as string, entries.keys())}`);
  if (value instanceof Null) return fail("null-value", `${subject} is null.`);
  const unknown = unknownIn(value);
  if (unknown) return fail("unknown-value", `${subject} is not known: ${causeText(unknown.cause)}.`);
  const converted = convert(value, type);
  if (converted instanceof Mismatch) return fail("unsuitable-value", `${subject} does not fit: ${converted.message}.`);
  return { value: toData(converted), diagnostics: [] };
}

/** The evaluation has been reported with the query, so a caller that is itself being evaluated gets none of it again. */
const readPart = (node: Node, type: string, name: string | undefined): Checked<Data> =>
  collecting(() => checked(node, type, name)).result;

/** It evaluates the match, so that the run's diagnostics are complete. As JSON, a result is its plain fields. */
export function resultOf({ node, doubt }: Match, style: RunStyle): Result {
  const { value } = node;
  const place = placeOfNode(node);
  const unknown = unknownIn(value);
  const cause = doubt ?? unknown?.cause;
  const { modulePath, root, deployment } = documentOf(node) ?? {};
  const plain = {
    kind: kindOf(node),
    address: place && addressOf(node),
    file: place?.file,
    line: place?.line,
    column: place?.column,
    module: modulePath,
    ...(root !== undefined && { root }),
    ...(deployment !== undefined && { deployment }),
    data: toData(value),
    known: !unknown,
    cause: cause && causeText(cause),
  };
  const hidden = {
    value,
    node: node.kind === "document" ? node.body : itemOf(node),
    read: (type: string, name?: string) => readPart(node, type, name),
  };
  const properties = Object.entries(hidden).map(([key, each]) => [key, { value: each }]);
  Object.defineProperty(plain, ORIGIN, { value: { node, ...style } });
  return Object.defineProperties(plain, Object.fromEntries(properties)) as Result;
}
