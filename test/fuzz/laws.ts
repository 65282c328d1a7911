// The laws that several targets share. Each throws if it is broken.

import assert from "node:assert/strict";
import type { ConvertOptions } from "../../engine/api/convert.js";
import { convertText } from "../../engine/convert/convert.js";
import { type Answer, parse, query, renderDiagnostics, stringify } from "../../index.js";
import { type Diagnostic, hasErrors } from "../../src/diagnostics/diagnostic.js";
import { folder } from "../bin/run.js";

/** Each diagnostic can be shown, and lies inside its text. Gives whether there is no error. */
export function sound(diagnostics: readonly Diagnostic[], texts: Readonly<Record<string, string>>): boolean {
  for (const { summary, detail, range } of diagnostics) {
    assert.ok(summary && detail && !/\[object |undefined/.test(detail), `a poor message: ${summary}`);
    const text = range && texts[range.file];
    if (!range || text === undefined) continue;
    const { start, end } = range;
    const inside = 0 <= start.offset && start.offset <= end.offset && end.offset <= text.length && start.column > 0;
    assert.ok(inside && start.line === text.slice(0, start.offset).split("\n").length, `a bad range: ${summary}`);
  }
  renderDiagnostics(diagnostics, { width: 40 });
  return !hasErrors(diagnostics);
}

export function assertParses(text: string, file: string, what: string): void {
  const { diagnostics } = parse(text, { file });
  assert.ok(!hasErrors(diagnostics), `${what} does not parse: ${diagnostics[0]?.summary}\n${text}`);
}

export function checkConversions(text: string, file: string, from: ConvertOptions["from"]): void {
  for (const to of ["json", "yaml", "hcl", "tfvars"] as const) {
    const result = convertText(text, { file, from, to });
    if (!sound(result.diagnostics, { [file]: text })) continue;
    if (to === "json") JSON.parse(result.text);
    else if (to !== "yaml") assertParses(result.text, "out.hcl", `the conversion to ${to}`);
  }
}

/** The known values of a file's attributes, by address. */
export function knownValues(text: string, file: string, options = {}): Map<string, string> {
  const { results } = query(text, '**{@kind = "attribute"}', { file, ...options });
  // The `iterator` of a `dynamic` block is a name, even where an outer iterator gives that name a value.
  const isValue = (address = "") => !address.includes("@line") && !/\bdynamic\b.*\.iterator$/.test(address);
  const known = results.filter((result) => result.known && isValue(result.address));
  return new Map(known.map(({ address, value }) => [address as string, stringify(value)]));
}

export function assertSameValues(before: Map<string, string>, after: Map<string, string>, what: string): void {
  for (const [address, value] of before) {
    assert.ok(after.has(address), `${what} loses a value\n${address}`);
    assert.equal(after.get(address), value, `${what} changes a value`);
  }
}

export function checkRoundTrip(text: string): void {
  const json = convertText(text, { file: "a.hcl", from: "native", to: "json" });
  if (hasErrors(json.diagnostics)) return;
  const attributes = (from: string, file: string) =>
    new Map([...knownValues(from, file)].filter(([address]) => /^\w+$/.test(address)));
  const back = convertText(json.text, { file: "a.hcl.json", from: "json", to: "hcl" });
  assertSameValues(attributes(text, "a.hcl"), attributes(json.text, "a.hcl.json"), "the conversion to JSON");
  assertSameValues(attributes(text, "a.hcl"), attributes(back.text, "a.hcl"), "the conversion back from JSON");
}

/** The folder that the command runs in. */
export const place = folder();

/** Runs the command, which throws on an internal error. Its status must agree with what it says. */
export async function command(...args: string[]): Promise<{ status: number; stdout: string; stderr: string }> {
  const { status, stdout, stderr } = await place.hclq(...args);
  assert.ok([0, 1, 2, 3].includes(status), `the status is ${status}`);
  assert.equal(status === 2, /^Error: /m.test(stderr), "the status is not 2 exactly after an error");
  assert.ok(status !== 3 || stderr !== "", "status 3 without a reason");
  return { status, stdout, stderr };
}

/** The command's status tells what the library finds. Only some formats can fail, or withhold an unknown value. */
export function assertStatusFits(status: number, { results, undecided, diagnostics }: Answer, output: string): void {
  const allowed = new Set<number>();
  if (hasErrors(diagnostics)) allowed.add(2);
  // An error may lie in a value that only the library gives: that of an undecided result, or any under `-o paths`.
  const maySucceed = !hasErrors(diagnostics) || undecided.length > 0 || output === "paths";
  if (maySucceed && results.length === 0) allowed.add(undecided.length > 0 ? 3 : 1);
  else if (maySucceed) {
    allowed.add(0);
    if (undecided.length > 0 || results.some(({ known }) => !known)) allowed.add(3);
    if (["env", "github", "tfvars"].includes(output)) allowed.add(2);
  }
  assert.ok(allowed.has(status), `the status is ${status}, and not ${[...allowed].join(" or ")}`);
}
