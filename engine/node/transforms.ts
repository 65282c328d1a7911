// The library's `transforms`, with the disk as the host of those that read files, unless a call gives another.
import * as onHost from "../api/transforms.js";
import { onDisk } from "./disk.js";

export * from "../api/transforms.js";

/** Replaces `include` blocks with their files, which must lie inside `root`. */
export const include: typeof onHost.include = (options) => onHost.include(onDisk(options));

/** Gives references the values that the body itself declares. */
export const resolve: typeof onHost.resolve = (options = {}) => onHost.resolve(onDisk(options));

/** `resolve`, with the outputs of the modules that the body calls inside `root`. */
export const modules: typeof onHost.modules = (options) => onHost.modules(onDisk(options));
