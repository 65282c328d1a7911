// From a path to a body. Problems are reported, and the result is then undefined.

import { decodeText, type Encoding, firstNotUtf8 } from "./base/encoding.js";
import { type Host, HostError } from "./base/host.js";
import { error, hasErrors, warning } from "./diagnostics/diagnostic.js";
import { Source, type Syntax, spanOf } from "./diagnostics/source.js";
import { report } from "./eval/cell.js";
import type { Body } from "./syntax/body.js";
import type { ParseResult } from "./syntax/parse.js";
import { readBody, syntaxOfName } from "./syntax/parse.js";
import type { BodySchema } from "./syntax/schema.js";

/** The name of standard input, as a path and in messages. */
export const STDIN = "<stdin>";

/** Whether a path is standard input, or what a shell gives for `<(…)`. It gives its text only once. */
export const isPipe = (path: string): boolean =>
  path === STDIN || /^\/(?:dev\/stdin|(?:dev|proc\/self)\/fd\/\d+)$/.test(path);

/** No file in native syntax starts like this. */
const JSON_START = /^\ufeff?\s*\{/;

/** The same text in JSON syntax, if it starts like an object. */
export const withJsonDetected = (source: Source): Source =>
  JSON_START.test(source.text) ? new Source(source.name, source.text, "json") : source;

export interface SourceFile {
  readonly source: Source;
  readonly encoding: Encoding;
  readonly bytes: Uint8Array;
}

/** Runs a request to a host, and reports its failure. */
export function orReport<T>(path: string, request: () => T): T | undefined {
  try {
    return request();
  } catch (thrown) {
    if (!(thrown instanceof HostError)) throw thrown;
    report(error({ code: "cannot-read", summary: `Cannot read ${path}` }, thrown.message));
    return undefined;
  }
}

export function readSource(host: Host, path: string, syntax?: Syntax): SourceFile | undefined {
  const bytes = orReport(path, () => host.read(path));
  if (!bytes) return undefined;
  const { text, encoding } = decodeText(bytes);
  const piped = path === STDIN && JSON_START.test(text);
  const source = new Source(path, text, syntax ?? (piped ? "json" : syntaxOfName(path)));
  if (encoding === "windows-1252" && !text.includes("\0")) {
    const at = firstNotUtf8(bytes, text);
    const detail = "Because of this character, all of it is read as Windows-1252. Terraform itself reads only UTF-8.";
    report(warning({ code: "not-utf-8", summary: "The file is not UTF-8" }, detail, spanOf(source, at, at + 1)));
  }
  return { source, encoding, bytes };
}

/** Reports the diagnostics of a parse, and gives its body unless there is an error. */
export function reportedBody({ body, diagnostics }: ParseResult): Body | undefined {
  for (const diagnostic of diagnostics) report(diagnostic);
  return hasErrors(diagnostics) ? undefined : body;
}

export const parseSource = (source: Source, schema?: BodySchema): Body | undefined =>
  reportedBody(readBody(source, schema));

export function readFile(host: Host, path: string, syntax?: Syntax, schema?: BodySchema): Body | undefined {
  const file = readSource(host, path, syntax);
  return file && parseSource(file.source, schema);
}
