// The library's `build` namespace.
export type { Code, Input, RenderOptions } from "../../src/write/build/code.js";
export type { BlockBuilder, BodyBuilder, Content, Element } from "../../src/write/build/elements.js";
export { call, raw, type } from "../../src/write/build/expressions.js";
export { attribute, blankLine, block, comment, file, identifier } from "../../src/write/build/structure.js";
export { heredoc, template } from "../../src/write/build/templates.js";
export { dependsOn, type LifecycleOptions, lifecycle, ref } from "./build-terraform.js";
