// A reference as the library lists it: plain data.
import { type Range, rangeOf } from "../diagnostics/source.js";
import { referenceText, type Reference as Written } from "./references.js";

/** A variable with the names and constant indexes that follow it. */
export interface Reference {
  /** `aws_vpc.main["a"].id` */
  readonly text: string;
  /** `["aws_vpc", "main", "a", "id"]` */
  readonly path: readonly (string | number)[];
  readonly range: Range;
}

export function listedReference(written: Written): Reference {
  const keys = written.steps.map((step) => {
    if (step.kind !== "index") return step.kind === "attribute" ? step.name : undefined;
    return step.key.kind === "literal" ? step.key.value : undefined;
  });
  const count = keys.findIndex((key) => typeof key !== "string" && typeof key !== "number");
  const path = [written.root.name, ...(keys.slice(0, count < 0 ? undefined : count) as (string | number)[])];
  return { text: referenceText(written), path, range: rangeOf(written) };
}
