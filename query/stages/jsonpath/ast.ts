// A JSONPath as a tree. It has the parts of RFC 9535, and those that jsonpath-plus adds.
import type { Span } from "../../../src/diagnostics/source.js";
import type { Value } from "../../../src/values/value.js";

export interface JsonPath {
  /** As it was written. */
  readonly text: string;
  readonly segments: readonly Segment[];
  /** Its place in the query, for errors that only the data brings out. */
  readonly at: Span;
}

export type Segment =
  | { readonly kind: "child" | "descendant"; readonly selectors: readonly Selector[] }
  /** jsonpath-plus's `..` with no selector after it, `^` and `~`. */
  | { readonly kind: "containers" | "parent" | "key" }
  /** jsonpath-plus's `@string()` and its kin. */
  | { readonly kind: "type"; readonly operator: string };

export interface Slice {
  readonly kind: "slice";
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly step: number;
}

export type Selector =
  /** With `bare`, the name has no quotes. Such a name also selects an element if it is all digits, as in `.0`. */
  | { readonly kind: "name"; readonly name: string; readonly bare: boolean }
  | { readonly kind: "wildcard" }
  | { readonly kind: "index"; readonly index: number }
  | Slice
  | { readonly kind: "filter"; readonly test: Test }
  /** jsonpath-plus's `[?(…)]` with JavaScript in it, and its `[(…)]`, which computes an index or a name. */
  | { readonly kind: "script-filter" | "script-key"; readonly script: Script };

/** JavaScript for the safe evaluator of jsonpath-plus. */
export interface Script {
  /** As it was written. */
  readonly text: string;
  /** With `@` and its kin as members of `it`, and each regular expression as an element of `patterns`. */
  readonly code: string;
  readonly patterns: readonly RegExp[];
  /** Whether it holds only for a value that has all the members that it reads, as it has no "or" and no "not". */
  readonly needsAllMembers: boolean;
}

/** A path inside a filter. */
export interface Query {
  readonly kind: "query";
  readonly origin: "@" | "$";
  readonly segments: readonly Segment[];
}

/** What a comparison takes. A query among them selects at most one node. */
export type Operand =
  | Query
  | { readonly kind: "literal"; readonly value: Value }
  | { readonly kind: "length"; readonly operand: Operand }
  | { readonly kind: "count" | "value"; readonly query: Query };

export type Relation = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** A query as a test asks whether it selects anything. */
export type Test =
  | Query
  | { readonly kind: "or" | "and"; readonly tests: readonly Test[] }
  | { readonly kind: "not"; readonly test: Test }
  | { readonly kind: "comparison"; readonly relation: Relation; readonly left: Operand; readonly right: Operand }
  | { readonly kind: "match" | "search"; readonly text: Operand; readonly pattern: Operand };

export const INVALID_JSONPATH = { code: "invalid-jsonpath", summary: "Invalid JSONPath" } as const;
export const JSONPATH_FAILED = { code: "jsonpath-failed", summary: "The JSONPath failed" } as const;
