// Test files are not renamed in: a `run` may be of another module, and a file's `variables` serve all of its runs.

import { warning } from "../../src/diagnostics/diagnostic.js";
import type { Span } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { type Body, blocksOf, findAttribute, nameSpan } from "../../src/syntax/body.js";
import { TERRAFORM_TEST } from "../../workspace/dialects/terraform/test-files.js";
import { referenceIndex } from "../../workspace/graph/references.js";

/** Where a test file, or one of its runs, gives a variable its value. */
function assignments(file: Body, name: string): Span[] {
  return [file, ...blocksOf(file, "run").map(({ body }) => body)]
    .flatMap((body) => blocksOf(body, "variables"))
    .flatMap(({ body }) => findAttribute(body, name) ?? [])
    .map(nameSpan);
}

/** Warns once of each test file that spells a key, such as `var.size`, `output.id` or `aws_vpc.main`. */
export function warnOfTests(files: readonly Body[], key: string): void {
  for (const file of files) {
    const uses = (referenceIndex([file], TERRAFORM_TEST).get(key) ?? []).map(({ reference }) => reference);
    const [first] = [...(key.startsWith("var.") ? assignments(file, key.slice("var.".length)) : []), ...uses];
    const detail = `Test files are not changed. Where this one means the module's ${key}, rename that by hand.`;
    if (first) report(warning("a-reference-may-be-left", detail, first));
  }
}
