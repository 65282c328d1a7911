// One edit over all the inputs, in memory.

import { isJoin, isPath } from "../../query/language/ast.js";
import type { Program, QueryStage } from "../../query/language/compile.js";
import type { QueryContext } from "../../query/match/context.js";
import type { Receiver } from "../../query/stages/outlet.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import { addressOf } from "../../query/tree/address.js";
import { withCallView } from "../../query/tree/call-view.js";
import { isBodyNode, type Node } from "../../query/tree/node.js";
import { type Diagnostic, DiagnosticError, error, hasErrors, warning } from "../../src/diagnostics/diagnostic.js";
import { collecting, report } from "../../src/eval/cell.js";
import { walk } from "../../src/syntax/references.js";
import { type Cause, causeText } from "../../src/values/cause.js";
import { COMPUTED, excerpt } from "../../transforms/overlay/find-value.js";
import type { Workspace } from "../../workspace/workspace.js";
import { open } from "../open.js";
import { scan } from "../scan.js";
import { CALL_VIEW } from "./calls/view.js";
import { type Change, Drafts } from "./drafts.js";
import type { Editing, Editor } from "./editor.js";
import { originOf } from "./place.js";

export interface EditOutcome {
  /** Empty if there is an error, or an undecided match that was not to be skipped. */
  readonly changes: readonly Change[];
  /** How many places were edited, or were already as asked. */
  readonly matched: number;
  /** A warning for each match that is undecided, or that was skipped as it lies in a computed value. */
  readonly undecided: readonly Diagnostic[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface RunOptions {
  /** Whether the other matches are edited when some are undecided or computed. */
  readonly skip: boolean;
  readonly hints?: Receiver["hints"];
  readonly progress?: (done: number, total: number) => void;
}

/** One mistake in a query can fail at every match. So many show it well enough. */
const MAX_ERRORS = 20;

export const HCL1_REFUSAL = error(
  { code: "hcl-1-cannot-be-edited", summary: "HCL 1 cannot be edited" },
  "Edits work on the native syntax of HCL 2 and on JSON. Convert the file first: hclq convert --syntax hcl1 --to hcl FILE.",
);

/** Whether a stage may give nodes of another file. */
function leavesFile(stage: QueryStage): boolean {
  let leaves = false;
  if (stage.kind !== "path") return false;
  walk(stage.path, (node) => {
    leaves ||= node.kind === "extension" && isPath(node) && node.steps.some(isJoin);
  });
  return leaves;
}

/** Why a workspace cannot be edited, if it does not show the text as it is written. */
export function refusalOf({ settings }: Workspace): Diagnostic | undefined {
  if (settings.syntax === "hcl1") return HCL1_REFUSAL;
  const step = settings.steps.find(({ kind }) => kind !== "resolve");
  const detail = `Edits work on the text as it is written, so they cannot go with the transform "${step?.kind}". Only --resolve may inform their tests.`;
  return step && error("transform-in-an-edit", detail);
}

/** Most flags that would help a query are refused by an edit, and none helps with what is not written in the file. */
function hintFor(node: Node, { hint }: Cause): string | undefined {
  const origin = isBodyNode(node) || node.attribute ? undefined : originOf(node, ({ attribute }) => attribute);
  if (hint && /--(?:wrap|expr)/.test(hint)) return hint;
  if (origin && origin.kind !== "object") return `it would come from ${excerpt(origin)}, where it is not written`;
  const resolving = hint?.replace(/(?<= )-e\b(?! to expand)/, "--resolve");
  return /--(?:resolve|var|env|show-sensitive)/.test(resolving ?? "") ? resolving : undefined;
}

class EditRun implements Editing {
  readonly drafts: Drafts;
  readonly context: QueryContext;
  readonly undecided: Diagnostic[] = [];
  matched = 0;
  private failures = 0;
  private readonly pipeline: Pipeline;
  private readonly skip: boolean;
  private readonly spreads: boolean;

  constructor(
    readonly workspace: Workspace,
    { stages, args }: Program,
    private readonly editor: Editor,
    { skip, hints }: RunOptions,
  ) {
    this.skip = skip;
    this.drafts = new Drafts(workspace);
    this.spreads = editor.spreads || stages.some(leavesFile);
    this.pipeline = new Pipeline(
      { stages: editor.stages ?? stages, args },
      {
        edit: { stages, takesBlocks: !editor.setsValues },
        hints,
        result: (match) => {
          if (editor.ignores?.(match.node)) return true;
          if (match.doubt) this.doubt(match.node, match.doubt);
          else editor.apply(match, this);
          return true;
        },
        skipped: ({ node, doubt }) => {
          if (!editor.ignores?.(node)) this.doubt(node, doubt);
        },
      },
    );
    this.context = this.pipeline.context;
  }

  attempt(node: Node, action: () => Cause | undefined): void {
    try {
      const cause = action();
      if (cause) this.doubt(node, cause);
      else this.matched++;
    } catch (thrown) {
      if (!(thrown instanceof DiagnosticError)) throw thrown;
      const [first] = thrown.diagnostics;
      if (this.skip && first?.code === COMPUTED) this.undecided.push({ ...first, severity: "warning" });
      else if (this.failures++ < MAX_ERRORS) for (const diagnostic of thrown.diagnostics) report(diagnostic);
    }
  }

  changes(progress: RunOptions["progress"]): Change[] {
    const { workspace, pipeline, drafts, editor } = this;
    let wanted = true;
    // Once a `limit` is reached the files are still read, as a broken one stops the edit.
    const finishFile = (): void => {
      editor.flush?.();
      drafts.close();
    };
    const afterFile = this.spreads ? undefined : finishFile;
    for (const document of scan(open(workspace), { progress, afterFile })) wanted = wanted && pipeline.push(document);
    pipeline.end();
    editor.flush?.();
    editor.end?.(this);
    return drafts.changes();
  }

  private doubt(node: Node, cause: Cause): void {
    const detail = `${addressOf(node)} is undecided: ${causeText({ ...cause, hint: hintFor(node, cause) })}.`;
    this.undecided.push(warning("undecided-match", detail, node.span));
  }
}

/** Edits the matches of a query. */
export function editByQuery(workspace: Workspace, program: Program, editor: Editor, options: RunOptions): EditOutcome {
  const { skip, progress } = options;
  const refusal = refusalOf(workspace);
  if (refusal) return { changes: [], matched: 0, undecided: [], diagnostics: [refusal] };
  const run = new EditRun(workspace, program, editor, options);
  const { result, diagnostics } = collecting(() => withCallView(CALL_VIEW, () => run.changes(progress)));
  const { matched, undecided } = run;
  const stopped = hasErrors(diagnostics) || (undecided.length > 0 && !skip);
  return { changes: stopped ? [] : result, matched, undecided, diagnostics };
}
