// What Git prints: any file name and content is read back as it is, and damaged output is an error with a code.

import assert from "node:assert/strict";
import { readBatch, readIndex, readTree } from "../../engine/node/git/output.js";
import { DiagnosticError } from "../../src/diagnostics/diagnostic.js";
import { mutated } from "./mutate.js";
import type { Random } from "./random.js";
import type { Target } from "./targets.js";

const ID = "0123456789".repeat(4);
const BOUNDARY = "6f1c2d8e-0b7a-4c55-9e3d-2a4b6c8d0e1f";
const PIECES = [
  "a",
  "main.tf",
  " ",
  "\t",
  "\n",
  "\r",
  '"',
  "\\",
  "-",
  "? ",
  "é",
  "😀",
  "*",
  ":",
  `100644 blob ${ID}\t`,
  "missing",
];

const textFor = (random: Random): string => `x${random.upTo(6, () => random.pick(PIECES)).join("")}`;

function outputsFor(name: string, content: string): string[] {
  const entry = `100644 ${ID} 0\t${name}\0`;
  return [
    `100644 blob ${ID}\t${name}\0`,
    `? new/${name}\0H ${entry}C ${entry}`,
    `${BOUNDARY}\n${content}\n${BOUNDARY}\n\n`,
  ];
}

const READERS = [readTree, readIndex, (output: Buffer) => readBatch(output, BOUNDARY, 2)];

export const gitOutput: Target = {
  make(random) {
    const name = textFor(random);
    const content = textFor(random);
    return { name, content, damaged: mutated(random, outputsFor(name, content)) };
  },
  check({ name = "", content = "", damaged = "" }) {
    const [tree, index, batch] = outputsFor(name, content).map((text) => Buffer.from(text)) as [Buffer, Buffer, Buffer];
    // A shrunk case may have lost its name.
    if (name !== "") {
      assert.deepEqual([...readTree(tree)], [[name, { mode: "100644", id: ID }]]);
      assert.deepEqual(readIndex(index), {
        tracked: new Map([[name, { mode: "100644", id: ID, state: "modified" }]]),
        untracked: [`new/${name}`],
      });
    }
    assert.deepEqual(readBatch(batch, BOUNDARY, 2).map(String), [content, ""]);
    for (const read of READERS) {
      try {
        read(Buffer.from(damaged));
      } catch (thrown) {
        if (!(thrown instanceof DiagnosticError)) throw thrown;
        assert.equal(thrown.diagnostics[0]?.code, "git-failed");
      }
    }
  },
};
