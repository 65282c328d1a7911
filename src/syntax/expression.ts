import type { Span } from "../diagnostics/source.js";
import type { Value } from "../values/value.js";

/** A number, a bool, null, a string with no interpolation, or any value wrapped as an expression. */
export interface Literal extends Span {
  readonly kind: "literal";
  readonly value: Value;
}

export interface Variable extends Span {
  readonly kind: "variable";
  readonly name: string;
}

/** `.name` */
export interface AttributeStep extends Span {
  readonly kind: "attribute";
  readonly name: string;
}

/** `[key]`, or the legacy `.0` */
export interface IndexStep extends Span {
  readonly kind: "index";
  readonly key: Expression;
}

/** `[*]` applies all later steps to each element; `.*` only the dotted steps that follow it directly. */
export interface SplatStep extends Span {
  readonly kind: "splat";
  readonly dotted: boolean;
}

export type Step = AttributeStep | IndexStep | SplatStep;

/** An expression followed by steps. The steps are a flat list, so a long chain is no deep tree. */
export interface Traversal extends Span {
  readonly kind: "traversal";
  readonly target: Expression;
  readonly steps: readonly Step[];
}

export interface Call extends Span {
  readonly kind: "call";
  /** With its namespace: `provider::aws::arn_parse`. */
  readonly name: string;
  readonly args: readonly Expression[];
  /** Whether the last argument is followed by `...`. */
  readonly expand: boolean;
}

export interface Tuple extends Span {
  readonly kind: "tuple";
  readonly items: readonly Expression[];
}

export interface ObjectItem {
  /** A bare name is a string literal here. */
  readonly key: Expression;
  readonly value: Expression;
}

export interface ObjectConstructor extends Span {
  readonly kind: "object";
  readonly items: readonly ObjectItem[];
}

/** `for KEY, VALUE in COLLECTION` */
export interface ForClause {
  readonly keyName: string | undefined;
  readonly valueName: string;
  readonly collection: Expression;
}

export interface For extends Span, ForClause {
  readonly kind: "for";
  /** Present when the result is an object. */
  readonly key: Expression | undefined;
  readonly value: Expression;
  readonly grouped: boolean;
  readonly condition: Expression | undefined;
}

export interface Unary extends Span {
  readonly kind: "unary";
  readonly operator: "-" | "!";
  readonly operand: Expression;
}

export type BinaryOperator = "||" | "&&" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "+" | "-" | "*" | "/" | "%";

export interface Binary extends Span {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conditional extends Span {
  readonly kind: "conditional";
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

/** Another expression with the same value: in parentheses, as a template's only `${…}`, or in a JSON string. */
export interface Group extends Span {
  readonly kind: "group";
  readonly inner: Expression;
}

/** A quoted string or heredoc with interpolations or directives. Strip markers and indentation are already applied. */
export interface Template extends Span {
  readonly kind: "template";
  readonly parts: readonly TemplatePart[];
}

/** A string is literal text. */
export type TemplatePart = string | Expression | IfDirective | ForDirective;

export interface IfDirective extends Span {
  readonly kind: "if-directive";
  readonly condition: Expression;
  readonly whenTrue: readonly TemplatePart[];
  readonly whenFalse: readonly TemplatePart[];
}

export interface ForDirective extends Span, ForClause {
  readonly kind: "for-directive";
  readonly body: readonly TemplatePart[];
}

/** A JSON string that is no valid template. As in HCL, that is an error only once it is evaluated. */
export interface Invalid extends Span {
  readonly kind: "invalid";
  readonly summary: string;
  readonly detail: string;
}

/** A node of a language that extends HCL's expressions, as queries do. Its scope knows how to evaluate it. */
export interface Extension extends Span {
  readonly kind: "extension";
  readonly children: readonly Expression[];
}

export type Expression =
  | Literal
  | Variable
  | Traversal
  | Call
  | Tuple
  | ObjectConstructor
  | For
  | Unary
  | Binary
  | Conditional
  | Group
  | Template
  | Invalid
  | Extension;
