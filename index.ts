// `hclq`: all of `hclq/browser`, but files are read from the disk unless a call gives another host.
export * from "./browser.js";
export { audit, decodeFile, diff, query, queryFiles } from "./engine/node/library.js";
export * as transforms from "./engine/node/transforms.js";
