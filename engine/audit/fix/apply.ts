// Applies the fixes of one file to its text.

import { UnmatchedPaths } from "../../../query/match/unmatched-paths.js";
import type { Node } from "../../../query/tree/node.js";
import { groupedBy } from "../../../src/base/lazy.js";
import { DiagnosticError } from "../../../src/diagnostics/diagnostic.js";
import type { Body } from "../../../src/syntax/body.js";
import type { Workspace } from "../../../workspace/workspace.js";
import { Drafts, reparsed, splicerFor } from "../../edit/drafts.js";
import type { Editing } from "../../edit/editor.js";
import { pathOf } from "./address.js";
import { deleteIn, setIn, skipFix } from "./edit-block.js";
import { blockAt, documentFor, type Target } from "./targets.js";

/** Is told of a fix that cannot be made. The text then holds a part of it at most, and must be made again without it. */
export type OnSkip = (target: Target, reason: string) => void;

export const OVERLAP_REASON = "it overlaps another fix; run --fix again";

interface Step {
  readonly target: Target;
  run(block: Node, editing: Editing): void;
}

function stepsOf(target: Target): Step[] {
  const { set, delete: deleted } = target.fix;
  return [
    ...set.map(
      ([address, hcl]): Step => ({ target, run: (block, editing) => setIn(block, pathOf(address), hcl, editing) }),
    ),
    ...deleted.map((address): Step => ({ target, run: (block, editing) => deleteIn(block, pathOf(address), editing) })),
  ];
}

function attempt(targets: readonly Target[], onSkip: OnSkip, action: () => void): void {
  try {
    action();
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    const [first] = thrown.diagnostics;
    // The detail of an editor's error may quote the file.
    const reason =
      first?.code === "fix-skipped" ? first.detail : `the edit is refused (${first?.summary.toLowerCase()})`;
    for (const target of targets) onSkip(target, reason);
  }
}

function withReplacements(body: Body, targets: readonly Target[], onSkip: OnSkip): Body {
  const splicer = splicerFor(body);
  const replacing = targets.flatMap((target) => (target.replacement ? { target, ...target.replacement } : []));
  let taken = 0;
  for (const { target, span, text } of replacing.sort((a, b) => a.span.start - b.span.start)) {
    if (span.start < taken) onSkip(target, OVERLAP_REASON);
    else {
      splicer.splice(span, text);
      taken = span.end;
    }
  }
  let result = body;
  attempt(
    replacing.map(({ target }) => target),
    onSkip,
    () => {
      result = reparsed(splicer);
    },
  );
  return result;
}

function withSteps(workspace: Workspace, body: Body, steps: readonly Step[], onSkip: OnSkip): Body {
  const drafts = new Drafts(workspace);
  const editing: Editing = {
    workspace,
    drafts,
    context: { args: new Map(), unmatched: new UnmatchedPaths() },
    attempt(_, action) {
      if (action()) throw skipFix("the place of the edit is not known");
    },
  };
  const document = documentFor(workspace, body);
  for (const { target, run } of steps) {
    attempt([target], onSkip, () => {
      const block = blockAt(document, target.way);
      if (block) run(block, editing);
    });
  }
  let result = body;
  attempt(
    steps.map(({ target }) => target),
    onSkip,
    () => {
      result = reparsed(drafts.of(body).splicer);
    },
  );
  return result;
}

/**
 * The new text of the file that some targets lie in. Each edit of a block must see the one before it, as both may
 * create the same nested block. So the file is parsed again after each round, which has one edit for each top-level block.
 */
export function fixedText(workspace: Workspace, written: Body, targets: readonly Target[], onSkip: OnSkip): string {
  let body = withReplacements(written, targets, onSkip);
  // The inner blocks first, as a fix of an outer one may delete some of them and so renumber the others.
  const editing = targets.filter(({ replacement }) => !replacement).sort((a, b) => b.way.length - a.way.length);
  const queues = Array.from(groupedBy(editing, ({ way }) => String(way[0])).values(), (each) => each.flatMap(stepsOf));
  for (let round = 0; ; round++) {
    const steps = queues.flatMap((queue) => queue[round] ?? []);
    if (steps.length === 0) return body.source.text;
    body = withSteps(workspace, body, steps, onSkip);
  }
}
