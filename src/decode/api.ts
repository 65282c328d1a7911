export { type Content, contentOf, justAttributes, type Schema } from "./content.js";
export { decode } from "./decode.js";
export type { Decoded } from "./decoder.js";
export { encodeBySpec } from "./encode.js";
export { type Infer, type Spec, spec } from "./spec.js";
