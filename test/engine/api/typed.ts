// A program that test/index.test.ts only compiles, against the built declarations.
import { audit, type Block, type Body, type Diagnostic, memoryHost, query, queryFiles, type Result } from "hclq";
import * as browser from "hclq/browser";

export function describe(result: Result): string {
  if (result.kind === "block") return result.node.labels.join(".");
  if (result.kind === "document") return String(result.node.items.length);
  // @ts-expect-error An attribute of a computed value is not written anywhere.
  return result.node.name;
}

// What a program could write before results narrowed, and before diagnostics had codes.
export function earlier({ kind, node, address }: Result, result: Result): unknown[] {
  const kinds: Result["kind"][] = [kind, "document", "block", "attribute", "element", "value"];
  const picked: Pick<Result, "kind" | "node" | "data"> = result;
  const extended: Result & { note: string } = { ...result, note: "" };
  const own: Diagnostic = { severity: "error", summary: "Mine", detail: "" };
  return [kinds, picked, extended, own, node?.kind, node as Block, result.node as Body, address?.length];
}

export const code: string | undefined = query("a =", "a").diagnostics.map((found) => found.code.toUpperCase())[0];
export const rule: string | undefined = audit(".", { rules: "" }).findings[0]?.rule;

const host: browser.Host = memoryHost({ "main.tf": "" });
queryFiles(".", "a");
browser.queryFiles(".", "a", { host });
// @ts-expect-error A browser has no disk.
browser.queryFiles(".", "a", {});
// @ts-expect-error There is no such format.
browser.renderResults([], { format: "xml" });
