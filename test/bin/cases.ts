// Tests of the command as tables.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "./run.js";

/** A text is the whole stream, and a pattern a part of it. */
export function assertText(actual: string, expected: string | RegExp): void {
  if (typeof expected === "string") assert.fixture(actual, expected);
  else assert.ok(expected.test(actual), `${expected} does not match:\n${actual}`);
}

interface Case {
  /** The arguments. A text is split at its spaces. */
  readonly call: string | readonly string[];
  /** Files beside those of the table. */
  readonly files?: Record<string, string | Uint8Array>;
  readonly stdin?: string | Uint8Array;
  readonly env?: Record<string, string>;
  readonly columns?: number;
  readonly broken?: { readonly stdout?: Error; readonly stderr?: Error };
  /** By default both streams are empty, and the status is 0. */
  readonly out?: string | RegExp;
  readonly err?: string | RegExp;
  readonly status?: number;
}

/** Adds a test for each case, which runs in a fresh folder with the given files. */
export function cases(topic: string, shared: Case["files"], table: Record<string, Case>): void {
  for (const [title, { call, files, out = "", err = "", status = 0, ...options }] of Object.entries(table)) {
    test(`${topic}: ${title}`, async () => {
      const args = typeof call === "string" ? call.split(" ") : call;
      const result = await folder({ ...shared, ...files }).hclq(...args, options);
      assertText(result.stderr, err);
      assertText(result.stdout, out);
      assert.is(result.status, status);
    });
  }
}
