// The library's edits by query.

import { compile, type Program } from "../../query/language/compile.js";
import { type Host, HostError } from "../../src/base/host.js";
import { type Diagnostic, DiagnosticError, error, hasErrors } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import { thrownDiagnostics } from "../../src/eval/evaluate.js";
import { fromData } from "../../src/values/data.js";
import { isKnown } from "../../src/values/value.js";
import { combineSteps } from "../../workspace/settings.js";
import { Workspace } from "../../workspace/workspace.js";
import { appender } from "../edit/append.js";
import type { WrapOptions } from "../edit/calls/extend.js";
import { fromQuery } from "../edit/compute/source.js";
import { creator } from "../edit/create.js";
import { type DeleteOptions, deleterWith } from "../edit/delete.js";
import type { Editor } from "../edit/editor.js";
import { fromExpression } from "../edit/expression-value.js";
import { moverBeside } from "../edit/move-beside.js";
import { computedName } from "../edit/new-name.js";
import { fromValue, type ValueSource } from "../edit/new-value.js";
import { type RenameOptions, renamer } from "../edit/rename.js";
import { type EditOutcome, editByQuery } from "../edit/run.js";
import { setter } from "../edit/set.js";
import { sorter } from "../edit/sort.js";

/** A value as plain data, as HCL, or as an expression of the query language on each match. */
type SetValue = { readonly value: unknown } | { readonly expression: string } | { readonly compute: string };

/** Each is named by its command, which holds the query. */
export type Edit =
  | ({ readonly set: string; readonly create?: boolean | undefined } & SetValue & WrapOptions)
  | ({ readonly delete: string } & DeleteOptions)
  | ({ readonly rename: string; readonly to: string } & RenameOptions)
  | ({ readonly append: string; readonly hcl: string } & WrapOptions);

/** All that `edit` takes. `Edit` keeps its four kinds, as a program may tell them apart exhaustively. */
export type AnyEdit =
  | Edit
  | ({ readonly rename: string; readonly compute: string } & RenameOptions)
  | ({ readonly move: string } & ({ readonly before: string } | { readonly after: string }))
  | { readonly sort: string; readonly by: string };

export interface EditOptions {
  /** The name that positions carry. It also tells the syntax, and how a JSON file is read. */
  readonly file?: string | undefined;
  readonly syntax?: "native" | "json" | undefined;
  /** The values of `$name` in queries. */
  readonly args?: Readonly<Record<string, string>> | undefined;
  /** With `skip`, a match that is undecided or inside a computed value is a warning. By default it is an error. */
  readonly undecided?: "skip" | "fail" | undefined;
}

export interface EditResult {
  /** With an error, the text as it was given. */
  readonly text: string;
  /** How many places were edited, or were already as asked. */
  readonly matched: number;
  readonly diagnostics: Diagnostic[];
}

/** A machine with one file on it. */
const hostWith = (file: string, text: string): Host => ({
  directory: "/",
  environment: {},
  read(path) {
    if (path !== file) throw new HostError("There is no such file or directory.");
    return new TextEncoder().encode(text);
  },
  list: () => [],
  kind: (path) => (path === file ? "file" : undefined),
  realPath: (path) => path,
});

function valueSource(given: SetValue, args: Program["args"]): ValueSource {
  if ("expression" in given) return fromExpression(given.expression);
  if ("compute" in given) return fromQuery(given.compute, args);
  const value = given.value === undefined ? undefined : fromData(given.value);
  if (value !== undefined && isKnown(value)) return fromValue(value);
  throw new DiagnosticError(
    error("invalid-value", "set takes a value that is wholly known, an expression or compute."),
  );
}

const COMMANDS = ["set", "delete", "rename", "append", "move", "sort"];

/** A property that the types demand, and that a caller without types may still leave out. */
function textIn(one: AnyEdit, name: string): string {
  const text: unknown = Reflect.get(one, name);
  if (typeof text === "string") return text;
  throw new DiagnosticError(error("invalid-edit", `This edit needs a text under "${name}".`));
}

function editorFor(one: AnyEdit, program: Program): Editor {
  if ("delete" in one) return deleterWith(one);
  if ("rename" in one)
    return renamer("compute" in one ? computedName(textIn(one, "compute"), program.args) : textIn(one, "to"), one);
  if ("append" in one) return appender(one.hcl, one);
  if ("sort" in one) return sorter(textIn(one, "by"), program.args);
  if ("move" in one) {
    const side = "before" in one ? "before" : "after";
    return moverBeside(side, textIn(one, side), program.args);
  }
  const source = valueSource(one, program.args);
  return one.create ? creator(source, program, one) : setter(source);
}

function editOnce(text: string, one: AnyEdit, { file = "<input>", syntax, args, undecided }: EditOptions): EditOutcome {
  const query: unknown = Reflect.get(one, COMMANDS.find((command) => command in one) ?? "set");
  const failed = (diagnostics: readonly Diagnostic[]): EditOutcome => ({
    changes: [],
    matched: 0,
    undecided: [],
    diagnostics,
  });
  if (typeof query !== "string") {
    return failed([error("invalid-edit", "An edit holds its query under set, delete, rename, append, move or sort.")]);
  }
  const { program, diagnostics } = compile(new Source("<query>", query), new Map(Object.entries(args ?? {})));
  if (!program) return failed(diagnostics);
  const settings = { steps: combineSteps([], program.transforms), syntax };
  const workspace = new Workspace(hostWith(file, text), settings, [{ path: file }]);
  try {
    return editByQuery(workspace, program, editorFor(one, program), { skip: undecided === "skip" });
  } catch (thrown) {
    return failed(thrownDiagnostics(thrown));
  }
}

/** Edits the text of one file, and keeps every other byte. Each edit sees what the one before has left. All apply, or none. */
export function edit(text: string, edits: AnyEdit | readonly AnyEdit[], options: EditOptions = {}): EditResult {
  const severity = options.undecided === "skip" ? "warning" : "error";
  let result: EditResult = { text, matched: 0, diagnostics: [] };
  for (const one of [edits].flat()) {
    const { changes, matched, undecided, diagnostics: found } = editOnce(result.text, one, options);
    const diagnostics = result.diagnostics.concat(
      found,
      undecided.map((doubt) => ({ ...doubt, severity })),
    );
    if (hasErrors(diagnostics)) return { text, matched: 0, diagnostics };
    result = { text: changes[0]?.after ?? result.text, matched: result.matched + matched, diagnostics };
  }
  return result;
}
