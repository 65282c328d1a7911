// Puts what a run has observed into words.
import { type Diagnostic, warning } from "../../src/diagnostics/diagnostic.js";
import { textOf } from "../../src/diagnostics/source.js";
import type { QueryStage } from "../language/compile.js";
import { UNMATCHED_NAME } from "../match/unmatched-paths.js";
import { addClue, type DeadEnd, nameAskedBy } from "./dead-end.js";
import { adviceOnName } from "./name-advice.js";
import type { Observation } from "./observer.js";
import { type Suspect, suspectsIn } from "./suspects.js";

/** The furthest step that any thread came to, with the clues of all that did. */
function furthestOf(observations: readonly Observation[]): DeadEnd {
  const deadEnds = observations.flatMap(({ deadEnd }) => deadEnd ?? []);
  const furthest: DeadEnd = { start: Math.max(...deadEnds.map(({ start }) => start)), clues: new Map() };
  for (const { clues } of deadEnds.filter(({ start }) => start === furthest.start)) {
    for (const [clue, texts] of clues) for (const text of texts) addClue(furthest, clue, text);
  }
  return furthest;
}

function pathHint(
  { expression: path, use }: Extract<Suspect, { kind: "path" }>,
  deadEnd: DeadEnd,
): Diagnostic | undefined {
  const step = path.steps.findLast(({ start }) => start === deadEnd.start);
  const advice = step && adviceOnName({ path, use, step, clues: deadEnd.clues });
  if (!step || !advice) return undefined;
  const name = nameAskedBy(step);
  const summary = name === undefined ? `${textOf(step)} matched nowhere` : `Nothing is named "${name}"`;
  return warning({ code: UNMATCHED_NAME, summary }, advice, step);
}

function hintFor(suspect: Suspect, observations: readonly Observation[]): Diagnostic | undefined {
  if (observations.some(({ isCleared }) => isCleared)) return undefined;
  const [example] = observations.flatMap((observation) => observation.example ?? []).sort();
  const { expression } = suspect;
  const text = textOf(expression);
  if (example === undefined) return suspect.kind === "path" ? pathHint(suspect, furthestOf(observations)) : undefined;
  if (suspect.kind === "path") {
    const detail = `An address starts at the root module, and this is in a called one. Write ${example}.`;
    return warning({ code: UNMATCHED_NAME, summary: `The root module has no ${text}` }, detail, expression);
  }
  if (suspect.kind === "presence") {
    const detail =
      `Alone in a test, ${text} asks whether it is written, and at ${example} it is written as false. ` +
      `For its value, write ${text} = true or ${text} != true. To ask only whether it is written, write has(${text}).`;
    return warning({ code: "presence-of-false", summary: "A presence test met false" }, detail, expression);
  }
  const [left] = suspect.expression.children;
  const meaning = textOf(left).endsWith("type") ? "the word before a block's labels" : "a block's last label";
  const rest = text.slice(left.end - expression.start);
  const detail = `${textOf(left)} is ${meaning}. For the label that fits, write ${example}${rest}, or name it after a colon.`;
  return warning({ code: UNMATCHED_NAME, summary: `No ${textOf(left)} fits, but a label does` }, detail, expression);
}

/**
 * The hints for a run, in the order of the query.
 * @param threads What each thread has observed.
 */
export function hintsFor(stages: readonly QueryStage[], threads: readonly (readonly Observation[])[]): Diagnostic[] {
  const hints = suspectsIn(stages).flatMap((suspect, index) => {
    const observations = threads.flatMap((observed) => observed[index] ?? []);
    return hintFor(suspect, observations) ?? [];
  });
  return hints.sort((a, b) => (a.range?.start.offset ?? 0) - (b.range?.start.offset ?? 0));
}
