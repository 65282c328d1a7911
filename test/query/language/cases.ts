// Tables of queries with their answers, run through the command.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";

const lines = (text) => text.split("\n").filter((line) => line !== "");

/** The results of a query as data, with how many were left out as undecided. */
export async function ask(place, query, ...args) {
  const { stdout, stderr, status } = await place.hclq("-o", "jsonl", ...args, "--", query);
  const undecided = Number(/(\d+) undecided result/.exec(stderr)?.[1] ?? 0);
  return { results: lines(stdout).map((line) => JSON.parse(line)), undecided, stderr, status };
}

/**
 * One test for each row `[query, results, more]`. `more` may give further `args`, the number of `undecided` results,
 * and a text that stderr `says`. With neither of the last two, stderr must be empty.
 */
export function table(title, files, rows, args = []) {
  const place = folder(files);
  for (const [query, results, more = {}] of rows) {
    test(`${title}: ${query.slice(0, 100)} ${more.args?.join(" ") ?? ""}`, async () => {
      const { undecided = 0, says, status } = more;
      const answer = await ask(place, query, ...args, ...(more.args ?? []));
      assert.equal(answer.results, results, answer.stderr);
      assert.is(answer.undecided, undecided, answer.stderr);
      assert.is(answer.status, status ?? (results.length > 0 ? 0 : undecided > 0 ? 3 : 1), answer.stderr);
      if (says) assert.ok(answer.stderr.includes(says), answer.stderr);
      else if (undecided === 0) assert.is(answer.stderr, "");
    });
  }
}
