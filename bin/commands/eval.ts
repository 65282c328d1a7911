import { findFiles } from "../../query/files.js";
import { checkSettings } from "../../query/preflight.js";
import { computedNode, ValueNode } from "../../query/tree/node.js";
import { explain } from "../../query/why.js";
import { hasErrors } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import { evaluateIn } from "../../src/eval/evaluate.js";
import type { Scope } from "../../src/eval/scope.js";
import { STRICT } from "../../src/eval/standard.js";
import { makeAttribute } from "../../src/syntax/body.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import { dialectOf } from "../../transforms/module-files.js";
import { Workspace } from "../../transforms/workspace.js";
import { pathOf } from "../inputs.js";
import { Results, receiverOf, viewOf } from "../results.js";
import { type Session, Status } from "../session.js";
import { checked, flagSteps, settingsOf } from "../settings.js";

/** The scope of the module that a file belongs to, or that a directory holds. */
function scopeAt(session: Session, path: string): Scope {
  const { host } = session;
  const settings = settingsOf(session, [{ kind: "merge" }, { kind: "resolve" }]);
  const files = [...findFiles(host, [pathOf(path)], { maxDepth: 1 })];
  const file = checked(files.find((each) => dialectOf(each.path) !== "other") ?? files[0], []);
  const workspace = new Workspace(host, settings, [file]);
  const scope = checkSettings(workspace) ? workspace.moduleOf(file).scope : undefined;
  return checked(session.failed ? undefined : scope, []);
}

export function run(session: Session): Status {
  const { call } = session;
  const [text, path = flagSteps(call).length > 0 ? "." : undefined] = call.args as [string, string?];
  const parsed = readExpression(new Source("<expression>", text));
  const expression = checked(parsed.expression, parsed.diagnostics);
  const scope = path === undefined ? STRICT : scopeAt(session, path);
  const { value, diagnostics } = evaluateIn(expression, scope);
  session.report(...diagnostics);
  if (hasErrors(diagnostics)) return Status.error;
  const view = { ...viewOf(session, false), why: false };
  const results = new Results(session, view);
  receiverOf(view, results.take).result({ node: computedNode(value), doubt: undefined });
  if (call.has("why")) {
    const attribute = makeAttribute(expression, "value", expression.start, expression, scope);
    results.explain(explain(new ValueNode("attribute", undefined, 0, "value", attribute)));
  }
  return results.end();
}
