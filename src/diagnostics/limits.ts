export const MAX_FILE_BYTES = 64 * 1024 * 1024;
export const MAX_NESTING = 256;
export const MAX_CALL_DEPTH = 32;
export const MAX_ELEMENTS = 1_000_000;
export const MAX_TEXT = 64 * 1024 * 1024;

const DETAILS = {
  file: "A file may hold at most 64 MiB.",
  nesting: "Blocks, brackets, templates and operators may be nested at most 256 levels deep.",
  calls: "Modules, includes, templates and user functions may call each other at most 32 levels deep.",
  elements: "One expression or expansion may generate at most 1,000,000 blocks or elements.",
  text: "One expression or expansion may generate at most 64 MiB of text.",
} as const;

export type Limit = keyof typeof DETAILS;

export const LIMIT_EXCEEDED = "limit-exceeded";

export const limitDetail = (limit: Limit): string => DETAILS[limit];

/** Ends an evaluation that went past a limit. `try` and `can` do not catch it. */
export class LimitError extends Error {
  constructor(limit: Limit) {
    super(DETAILS[limit]);
  }
}

/** Call before building a collection whose size the input decides. */
export function checkElements(count: number): void {
  if (count > MAX_ELEMENTS) throw new LimitError("elements");
}

/** Call before building a text whose length the input decides. */
export function checkText(length: number): void {
  if (length > MAX_TEXT) throw new LimitError("text");
}
