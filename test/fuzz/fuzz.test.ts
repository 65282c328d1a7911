// The quick form: the same few cases every time. `npm run fuzz` runs the long one.
import { test } from "uvu";
import { Random } from "./random.js";
import { TARGETS } from "./targets.js";

for (const [name, { make, check }] of Object.entries(TARGETS)) {
  test(`fuzzing: ${name}`, async () => {
    const random = new Random(1);
    for (let count = 0; count < 80; count++) {
      const given = make(random);
      try {
        await check(given);
      } catch (thrown) {
        throw new Error(`${thrown}\n${JSON.stringify(given)}`, { cause: thrown });
      }
    }
  });
}

test.run();
