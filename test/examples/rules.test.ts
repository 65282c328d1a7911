// In the fixtures, a comment above a top-level block says what a rule makes of it: `# fails: RULE`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../bin/run.js";

const test = suite("example rules");
const { hclq } = folder();

/** These look at the text as written, or at what Terraform wants constant. */
const ALWAYS_DECIDED = ["unpinned-provider", "undocumented-variable", "unused-variable", "literal-secret"];

for (const name of ["aws", "google", "azure", "terraform"]) {
  test(`${name}.rules`, async () => {
    const rules = join(import.meta.dirname, `../../examples/rules/${name}.rules`);
    const stdin = readFileSync(join(import.meta.dirname, `rules/${name}.tf`));
    const answer = async (...args) => {
      const { stdout, stderr } = await hclq(...args, "-o", "json", { stdin });
      assert.is(stderr, "");
      return JSON.parse(stdout);
    };
    const blocks = await answer("*{@comment} | {@comment, @line}");
    // Modules are not followed, as that would leave every rule undecided at each call.
    const { findings, undecided } = await answer("audit", "--rules", rules, "--as-written", "-e");
    for (const [index, { comment, line }] of blocks.entries()) {
      const [wanted, rule] = comment.split(": ");
      const end = blocks[index + 1]?.line ?? Number.POSITIVE_INFINITY;
      const isHere = (result) => result.rule === rule && result.line >= line && result.line < end;
      const outcome = findings.some(isHere) ? "fails" : undecided.some(isHere) ? "undecided" : "passes";
      assert.is(outcome, wanted, `${name}.tf:${line}`);
    }
    const comments = blocks.map(({ comment }) => comment);
    for (const rule of JSON.parse((await hclq("-o", "json", "rule/@name", rules)).stdout)) {
      for (const kind of ["fails", "passes", ...(ALWAYS_DECIDED.includes(rule) ? [] : ["undecided"])])
        assert.ok(comments.includes(`${kind}: ${rule}`), `${rule} has no fixture that is ${kind}`);
    }
  });
}

test.run();
