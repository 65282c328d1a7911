export * as build from "./build/index.js";
export { type EncodeOptions, encode } from "./encode.js";
export { format, type TextResult } from "./format.js";
