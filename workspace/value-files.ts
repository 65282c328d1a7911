// Files of variable values. Any line of one may hold a secret, and one that does not parse cannot tell whose value
// a line is. Nor do the modules at hand tell, as the file may serve others. So no fault in reading one quotes its text.

import type { Host } from "../src/base/host.js";
import { type Diagnostic, error } from "../src/diagnostics/diagnostic.js";
import { collecting, report } from "../src/eval/cell.js";
import { parseSource, readSource, withJsonDetected } from "../src/read.js";
import { type Body, blocksOf } from "../src/syntax/body.js";
import { LITERAL_BODY } from "../src/syntax/schema.js";

/** What stands for a detail that would quote the file. */
const PLAIN_DETAILS = new Map([["unclosed-heredoc", "It needs a line that holds only its marker."]]);

/** The same diagnostic, with the column of its place instead of the line's text. */
export function withoutQuotation(diagnostic: Diagnostic): Diagnostic {
  const { snippet, ...rest } = diagnostic;
  if (!snippet || !rest.range) return diagnostic;
  const detail = PLAIN_DETAILS.get(rest.code) ?? rest.detail;
  const place = `See column ${rest.range.start.column}: the line is not shown, as it may hold a secret.`;
  return { ...rest, detail: `${detail} ${place}` };
}

/** Reads a file of variable values, and reports its faults without quoting it. */
export function withoutQuoting<T>(read: () => T): T {
  const { result, diagnostics } = collecting(read);
  for (const diagnostic of diagnostics) report(withoutQuotation(diagnostic));
  return result;
}

/**
 * A file that gives variables their values, whatever its name. In JSON, every property is a value and every string is
 * literal. Its faults are reported in full, so call it through `withoutQuoting` unless secrets may be shown.
 */
export function parseValueFile(host: Host, path: string, detectsJson: boolean): Body | undefined {
  const source = readSource(host, path)?.source;
  const body = source && parseSource(detectsJson ? withJsonDetected(source) : source, LITERAL_BODY);
  const [block] = body ? blocksOf(body) : [];
  if (!block) return body;
  const detail = 'A file of variable values holds only "name = value". Is an "=" missing?';
  report(error("unexpected-block", detail, block.header[0]));
  return undefined;
}
