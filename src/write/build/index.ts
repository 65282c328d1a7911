// The library's `build` namespace.
export type { Code, Input, RenderOptions } from "./code.js";
export type { BlockBuilder, BodyBuilder, Content, Element } from "./elements.js";
export { call, raw, ref, type } from "./expressions.js";
export { attribute, blankLine, block, comment, file, identifier } from "./structure.js";
export { heredoc, template } from "./templates.js";
export { dependsOn, type LifecycleOptions, lifecycle } from "./terraform.js";
