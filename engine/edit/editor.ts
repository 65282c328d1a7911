import type { QueryStage } from "../../query/language/compile.js";
import type { QueryContext } from "../../query/match/context.js";
import type { Match } from "../../query/match/match.js";
import type { Node } from "../../query/tree/node.js";
import type { Cause } from "../../src/values/cause.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Drafts } from "./drafts.js";

/** What an editor may use while a query runs. */
export interface Editing {
  readonly workspace: Workspace;
  readonly drafts: Drafts;
  readonly context: QueryContext;
  /** Edits one place. The action throws a `DiagnosticError` if it cannot, and gives a cause if that cannot be known. */
  attempt(node: Node, action: () => Cause | undefined): void;
}

/** One kind of edit, with its arguments. */
export interface Editor {
  /** The stages to run, if the editor walks the end of the query itself. */
  readonly stages?: readonly QueryStage[] | undefined;
  /** Whether a match may change other files than its own. */
  readonly spreads?: boolean | undefined;
  /** Set if it gives its matches new values, which a block cannot have. */
  readonly setsValues?: boolean | undefined;
  /** Whether a match is of no concern to the edit, even if it is undecided. */
  ignores?(node: Node): boolean;
  apply(match: Match, editing: Editing): void;
  /** Makes the changes that had to wait for all the matches of a file. It is called before files are finished. */
  flush?(): void;
  /** Called once, after the last match. */
  end?(editing: Editing): void;
}

/** The editor that does one thing to each match. */
export const eachMatch = (action: (node: Node, editing: Editing) => Cause | undefined): Editor => ({
  apply: ({ node }, editing) => editing.attempt(node, () => action(node, editing)),
});
