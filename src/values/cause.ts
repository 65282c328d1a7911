import { placeOf, type Span } from "../diagnostics/source.js";

/** Why a value is not known, or a result not decided. */
export interface Cause {
  /** What it is about, as users write it: `var.size`. */
  readonly subject: string;
  /** The rest of the sentence: `has no value`. */
  readonly reason: string;
  readonly at?: Span | undefined;
  /** What would help: `pass --var size=…`. */
  readonly hint?: string | undefined;
  /** Set when the value exists but is kept secret. */
  readonly withheld?: "sensitive" | "ephemeral" | undefined;
  /** Set when there is no value at all, as its expression fails. */
  readonly failed?: boolean | undefined;
  /** Set when an unknown value of type `any` truly has no type, and not just one that hclq cannot see. */
  readonly untyped?: boolean | undefined;
}

/** `var.size has no value (variables.tf:3); pass --var size=…` */
export function causeText({ subject, reason, at, hint }: Cause): string {
  return `${subject} ${reason}${at ? ` (${placeOf(at)})` : ""}${hint ? `; ${hint}` : ""}`;
}
