// A name in a `--var-file` that no module declares. As in Terraform it is only a warning, since one file may serve many roots.

import { warning } from "../src/diagnostics/diagnostic.js";
import { didYouMean } from "../src/diagnostics/suggest.js";
import { collecting, report } from "../src/eval/cell.js";
import { STDIN } from "../src/read.js";
import { type Attribute, attributesOf, nameSpan } from "../src/syntax/body.js";
import type { InputFile } from "../workspace/files.js";
import { Declarations } from "../workspace/graph/declarations.js";
import { variableNamesOf } from "../workspace/graph/module-summary.js";
import { flagFilesOf } from "../workspace/settings.js";
import { parseValueFile, withoutQuotation } from "../workspace/value-files.js";
import type { Workspace } from "../workspace/workspace.js";

/** How many names are warned of one by one. */
const MAX_WARNINGS = 3;

/** A pipe gives its text once, and the run itself needs it. */
const canBeReadAgain = ({ host }: Workspace, path: string): boolean =>
  path === STDIN || (host.kind(path) === "file" && !path.startsWith("/dev/"));

/** The variables of a file's module. Undefined if they are not known. */
function variablesOf(workspace: Workspace, { path }: InputFile): Iterable<string> | undefined {
  const { groups, dialects } = workspace;
  if (dialects.isValueFile(path)) return [];
  // The module that such a file deploys need not be among the input.
  if (dialects.of(path).ownRoot) return undefined;
  const files = groups.of(path);
  if (files.shared) return variableNamesOf(workspace, files);
  const body = canBeReadAgain(workspace, path) ? workspace.readInput(path) : undefined;
  return body && new Declarations([body], dialects.ofBody(body)).variables.keys();
}

/** The attributes that no module of the input has a variable for, and the variables that there are. */
function undeclared(workspace: Workspace): { attributes: Attribute[]; declared: Set<string> } {
  const paths = flagFilesOf(workspace.settings).filter((path) => canBeReadAgain(workspace, path));
  let attributes = paths.flatMap((path) => {
    const body = parseValueFile(workspace.host, path, true);
    return body ? attributesOf(body) : [];
  });
  const declared = new Set<string>();
  const seen = new Set<string>();
  for (const file of workspace.files) {
    if (attributes.length === 0) break;
    if (seen.has(file.path)) continue;
    for (const path of workspace.groups.of(file.path).paths) seen.add(path);
    const names = variablesOf(workspace, file);
    if (!names) return { attributes: [], declared };
    for (const name of names) declared.add(name);
    attributes = attributes.filter(({ name }) => !declared.has(name));
  }
  return { attributes, declared };
}

export function checkVariableFiles(workspace: Workspace): void {
  const { settings, files } = workspace;
  // An included file may declare any variable.
  if (flagFilesOf(settings).length === 0 || files.length === 0 || workspace.has("include")) return;
  // The run itself reports whatever is wrong with the files.
  const { attributes, declared } = collecting(() => undeclared(workspace)).result;
  for (const attribute of attributes.slice(0, MAX_WARNINGS)) {
    const detail = `No module declares a variable named "${attribute.name}".${didYouMean(attribute.name, declared)}`;
    const found = warning("value-for-an-undeclared-variable", detail, nameSpan(attribute));
    report(settings.showSensitive ? found : withoutQuotation(found));
  }
  const others = attributes.slice(MAX_WARNINGS).map(({ name }) => `"${name}"`);
  if (others.length > 0)
    report(warning("value-for-an-undeclared-variable", `Nor does any module declare ${others.join(", ")}.`));
}
