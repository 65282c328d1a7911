// `hclq/browser`: the library with nothing of Node.js. Files come from the host that a call gives.
export { type AuditOptions, type AuditReport, audit } from "./engine/api/audit.js";
export * as build from "./engine/api/build.js";
export { type ConvertOptions, convert } from "./engine/api/convert.js";
export { type DecodeFileOptions, decodeFile } from "./engine/api/decode.js";
export { type DiffOptions, type DiffReport, diff } from "./engine/api/diff.js";
export { type AnyEdit, type Edit, type EditOptions, type EditResult, edit } from "./engine/api/edit.js";
export type { ResolveOptions, TransformOptions } from "./engine/api/options.js";
export { parse } from "./engine/api/parse.js";
export { printBody } from "./engine/api/print.js";
export {
  type Answer,
  type CompiledQuery,
  compileQuery,
  type QueryFilesOptions,
  type QueryOptions,
  query,
  queryFiles,
} from "./engine/api/query.js";
export { type RenderResultsOptions, renderResults } from "./engine/api/render.js";
export type { Result } from "./engine/api/result.js";
export * as transforms from "./engine/api/transforms.js";
export type { Finding, IgnoredFinding, UnauditedModule } from "./engine/audit/report-data.js";
export type { HostInput as Host } from "./engine/hosts/adapt.js";
export { memoryHost } from "./engine/hosts/memory.js";
export { type Content, contentOf, justAttributes, type Schema } from "./src/decode/content.js";
export { decode } from "./src/decode/decode.js";
export type { Decoded } from "./src/decode/decoder.js";
export { encodeBySpec } from "./src/decode/encode.js";
export { type Infer, type Spec, spec } from "./src/decode/spec.js";
export type { DiagnosticInput as Diagnostic } from "./src/diagnostics/diagnostic.js";
export { renderDiagnostics } from "./src/diagnostics/render.js";
export type { Position, Range } from "./src/diagnostics/source.js";
export { evaluate, unknown } from "./src/eval/api.js";
export { createScope, type ScopeOptions } from "./src/eval/create-scope.js";
export type { Transform as Stage } from "./src/eval/derived-body.js";
export type { FunctionDefinition } from "./src/eval/own-function.js";
export type { Scope } from "./src/eval/scope.js";
export * as types from "./src/eval/types-api.js";
export * as syntax from "./src/syntax/api.js";
export type { Attribute, Block, Body, Item } from "./src/syntax/body.js";
export type { Expression } from "./src/syntax/expression.js";
export type { Reference } from "./src/syntax/listed-reference.js";
export { isKnown, stringify, toData, typeOf } from "./src/values/api.js";
export type { Data } from "./src/values/data.js";
export type { Type } from "./src/values/types.js";
export type { Value } from "./src/values/value.js";
export { type EncodeOptions, encode } from "./src/write/encode.js";
export { format, type TextResult } from "./src/write/format.js";
export type { Overlay } from "./transforms/overlay/overlay.js";
export { parseDotenv } from "./workspace/scope/environment.js";
