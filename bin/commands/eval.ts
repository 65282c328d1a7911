import { checkSettings } from "../../engine/check-settings.js";
import { FORMATS } from "../../query/output/formats.js";
import { computedNode } from "../../query/tree/value-node.js";
import { explainAttribute } from "../../query/tree/why.js";
import { type Diagnostic, DiagnosticError, hasErrors, refuse } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import { evaluateInModule } from "../../src/eval/attribute.js";
import type { Scope } from "../../src/eval/scope.js";
import { STRICT } from "../../src/eval/standard.js";
import { fileFunctions } from "../../src/functions/files.js";
import { SHOWN_SENSITIVE } from "../../src/functions/sensitivity.js";
import { makeAttribute } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import { causeText } from "../../src/values/cause.js";
import { STRING } from "../../src/values/types.js";
import { mapOf, unknownIn } from "../../src/values/value.js";
import { fileAccess } from "../../workspace/file-access.js";
import type { InputFile } from "../../workspace/files.js";
import { findFiles } from "../../workspace/files.js";
import type { Module } from "../../workspace/module.js";
import { Workspace } from "../../workspace/workspace.js";
import type { CommandLine } from "../args/command-line.js";
import { checked, flagSteps, settingsOf } from "../args/settings.js";
import { choiceOf, openInput, pathOf } from "../io/inputs.js";
import { receiverOf } from "../io/query-events.js";
import { Results } from "../io/results.js";
import { type Session, Status } from "../io/session.js";
import { viewOf } from "../io/view.js";

/** The module that a file belongs to, or that a directory holds. */
function moduleAt(session: Session, path: string): Module {
  const { host } = session;
  const settings = settingsOf(session, [{ kind: "merge" }, { kind: "resolve" }]);
  const files = findFiles(host, [pathOf(path)], { maxDepth: 1 });
  const members = new Workspace(host, settings, files);
  const isMember = ({ path: name }: InputFile): boolean => members.groups.of(name).shared;
  const file = checked(
    files.find(isMember) ?? files.find(({ path: name }) => !members.dialects.isValueFile(name)) ?? files[0],
    [],
  );
  const workspace = new Workspace(host, settings, [file]);
  const module = checkSettings(workspace) ? workspace.moduleOf(file) : undefined;
  return checked(session.failed ? undefined : module, []);
}

/** The root module of the one deployment that the flags pick. */
async function deployedModule(session: Session, path: string): Promise<Module> {
  const input = await openInput(session, settingsOf(session), [path]);
  const { choicesText } = await import("../../workspace/deployments/pick.js");
  return session.reporting(() => {
    const { workspace, deployments = [] } = input;
    const [deployment] = deployments;
    if (!deployment && session.failed) throw new DiagnosticError();
    if (!deployment || deployments.length > 1)
      refuse("not-exactly-one-deployment", `Pick one with --deployment NAME. ${choicesText(deployments)}`);
    const modules = workspace.modulesOf(deployment);
    const module = modules.find(({ dialect }) => dialect.callable) ?? modules[0];
    return checked(session.failed ? undefined : module, []);
  });
}

/** No variable but `env`, if it was asked for, and the files around the working directory. */
function bareScope(session: Session): Scope {
  const settings = settingsOf(session);
  const root = new Workspace(session.host, settings, []).rootOf({ path: ".", under: "." });
  const functions = { ...fileFunctions(fileAccess(root, ".")), ...(settings.showSensitive && SHOWN_SENSITIVE) };
  const variables = new Map(settings.env && [["env", mapOf(STRING, settings.env)]]);
  return STRICT.child({ variables, functions: new Map(Object.entries(functions)) });
}

/** The flags of transforms imply the working directory, but for `--env` and `--dotenv`, which need no module. */
const needsModule = (commandLine: CommandLine): boolean =>
  commandLine.has("resolve", "var", "var-file") || flagSteps(commandLine).some(({ kind }) => kind !== "resolve");

function withPathHint(diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.code !== "unknown-variable") return diagnostic;
  return {
    ...diagnostic,
    detail: `${diagnostic.detail} For the names of a module, give its path after the expression.`,
  };
}

function print(session: Session, expression: Expression, module: Module | undefined): Status {
  const { commandLine } = session;
  const scope = module?.ownScope ?? bareScope(session);
  // The expression calls the functions of the module's language.
  if (module) expression.source.schema = module.dialect.schemaOf("", "native");
  const { value, diagnostics } = evaluateInModule(expression, scope);
  session.report(...diagnostics.map(withPathHint));
  if (hasErrors(diagnostics)) return Status.error;
  const view = { ...viewOf(session, { many: false }), why: false };
  const results = new Results(session, view);
  receiverOf(view, results.take).result({ node: computedNode(value), doubt: undefined });
  // As HCL, an unknown value is just the expression again, which answers nothing.
  const unknown = view.format === FORMATS.get("hcl") ? unknownIn(value) : undefined;
  if (commandLine.has("why"))
    results.explain(explainAttribute("the value", makeAttribute(expression, "", expression.start, expression, scope)));
  else if (unknown) session.notice(`not known: ${causeText(unknown.cause)}`);
  const status = results.end();
  return unknown ? Status.unknown : status;
}

export async function run(session: Session): Promise<Status> {
  const { commandLine } = session;
  const [text, path = needsModule(commandLine) ? "." : undefined] = commandLine.args as [string, string?];
  const parsed = readExpression(new Source("<expression>", text));
  const expression = checked(parsed.expression, parsed.diagnostics);
  if (path === undefined) return print(session, expression, undefined);
  const module = choiceOf(commandLine) ? await deployedModule(session, path) : moduleAt(session, path);
  return session.reporting(() => print(session, expression, module));
}
