// Tests of the library's `edit` as tables.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { edit } from "../../../engine/api/edit.js";

const said = ({ diagnostics }) => diagnostics.map(({ summary, detail }) => `${summary}: ${detail}`).join("\n");

/** Each row has the text before, the edit, the text after, what the warnings say, and options. */
export function results(rows) {
  for (const [title, [before, change, after, warned, options]] of Object.entries(rows)) {
    test(title, () => {
      const result = edit(`${before}\n`, change, options);
      assert.match(said(result), warned ?? /^$/, said(result));
      assert.fixture(result.text, `${after}\n`);
      assert.ok(result.matched > 0, "nothing matched");
    });
  }
}

/** Each row has the text, the edit, what the error says, and options. */
export function refusals(rows) {
  for (const [title, [before, change, message, options]] of Object.entries(rows)) {
    test(`refuses: ${title}`, () => {
      const result = edit(`${before}\n`, change, options);
      assert.match(said(result), message, `${said(result)}\n${result.text}`);
      assert.equal([result.text, result.matched], [`${before}\n`, 0]);
    });
  }
}
