// The files of the module in a copy, parsed and ready to be resolved.

import { below, directoryOf, fileNameOf } from "../../../../src/base/paths.js";
import { hasErrors } from "../../../../src/diagnostics/diagnostic.js";
import { Source } from "../../../../src/diagnostics/source.js";
import { collecting, report } from "../../../../src/eval/cell.js";
import { rescope } from "../../../../src/eval/derived-body.js";
import { reportedBody } from "../../../../src/read.js";
import type { Body } from "../../../../src/syntax/body.js";
import { syntaxOfName } from "../../../../src/syntax/parse.js";
import type { Cause } from "../../../../src/values/cause.js";
import { Unknown } from "../../../../src/values/value.js";
import type { InputFile } from "../../../files.js";
import type { ModuleFiles } from "../../../groups.js";
import { type Prepared, prepare } from "../../../prepare.js";
import type { Workspace } from "../../../workspace.js";
import { isOverrideFile } from "../../dialect.js";
import type { Copy, Origin } from "./copy.js";
import type { Generated } from "./generated.js";

/** A generated file has the name that it would have in the unit's directory. */
function parseGenerated({ dialects }: Workspace, name: string, { text, at }: Generated): Body | Cause | undefined {
  if (text instanceof Unknown) return text.cause;
  const source = new Source(name, text.text, syntaxOfName(name));
  source.generatedAt = at;
  const parsed = dialects.parse(source);
  const [unknown] = text.unknowns.values();
  if (!unknown) return reportedBody(parsed);
  if (hasErrors(parsed.diagnostics) || parsed.body.source.syntax === "json") return unknown.cause;
  return rescope(parsed.body, (scope) => scope.child({ variables: text.unknowns }));
}

export class CopiedModule {
  /** Why it may have files beside those that are known. */
  gap: Cause | undefined;
  /** Why any of its files may be replaced or overridden. */
  doubt: Cause | undefined;
  /** By path as `@file` prints it, in the order of their names: how to read each file. */
  private readonly readers = new Map<string, () => Body | undefined>();

  constructor(
    private readonly copy: Copy,
    files: ReadonlyMap<string, Origin>,
    private readonly own: ModuleFiles,
    private readonly workspace: Workspace,
  ) {
    this.gap = copy.gap;
    this.doubt = copy.doubt;
    const { dialect } = own;
    const claimed = [...files.keys()].filter((name) => !name.startsWith(".") && dialect.claims(name));
    for (const name of dialect.moduleFiles?.(claimed) ?? []) this.add(name, files.get(name) as Origin);
    for (const [path, generated] of copy.generated) {
      if (!generated || directoryOf(path) === "." || !dialect.claims(fileNameOf(path))) continue;
      this.gap ??= { subject: generated.subject, reason: "writes into a called module", at: generated.at };
    }
  }

  private add(name: string, origin: Origin): void {
    const { copy, own, workspace } = this;
    const ownPath = below(own.directory, name);
    if (typeof origin !== "string") {
      const body = parseGenerated(workspace, ownPath, origin);
      if (body && "subject" in body) this.lose(name, body);
      else this.readers.set(ownPath, () => body);
    } else if (directoryOf(origin) === copy.config.directory) {
      this.readers.set(ownPath, () => workspace.readInput(ownPath));
    } else {
      const path = copy.reader.spelled(origin);
      const outside = copy.reader.refusal(origin, undefined);
      const read = (): Body | undefined => workspace.dialects.read(workspace.host, path);
      if (outside) this.lose(name, outside);
      else this.readers.set(path, () => copy.reader.files.parse(`module ${path}`, read));
    }
  }

  private lose(name: string, cause: Cause): void {
    this.gap ??= cause;
    if (isOverrideFile(this.own.dialect, name)) this.doubt ??= cause;
  }

  prepare(input: InputFile): Prepared {
    const { readers, workspace, own, gap } = this;
    const files = { ...own, paths: [...readers.keys()] };
    const read = (path: string): Body | undefined => readers.get(path)?.();
    const { result, diagnostics } = collecting(() => prepare(workspace, files, { input, read }));
    // The block that an override is meant for may lie in a file that is not known.
    for (const diagnostic of diagnostics) if (!gap || diagnostic.code !== "invalid-override") report(diagnostic);
    return result;
  }
}
