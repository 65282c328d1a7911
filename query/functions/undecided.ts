import { define } from "../../src/functions/define.js";
import { text } from "../../src/functions/params.js";
import { BOOL } from "../../src/values/types.js";
import { undecidedTruth } from "../match/compare.js";

export const UNDECIDED = define({
  summary: "Neither true nor false. The reason is shown as the cause of the undecided result.",
  params: [text("reason")],
  returns: BOOL,
  run(sentence) {
    // A cause is printed as its subject and its reason, with a space between them.
    const [subject = "", ...rest] = sentence.split(" ");
    return undecidedTruth({ subject, reason: rest.join(" ") });
  },
});
