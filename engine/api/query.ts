// The library's queries.

import { compile, type Program } from "../../query/language/compile.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import { normalize } from "../../src/base/unicode.js";
import { type Diagnostic, hasErrors } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import type { Body } from "../../src/syntax/body.js";
import { type FileOptions, findFiles } from "../../workspace/files.js";
import type { Settings } from "../../workspace/settings.js";
import { Workspace } from "../../workspace/workspace.js";
import { diskHost } from "../node/disk.js";
import { open } from "../open.js";
import { scan } from "../scan.js";
import { diagnosticsOf, workspaceOf } from "./calls.js";
import { settingsFrom, type TransformOptions } from "./options.js";
import { parse } from "./parse.js";
import { type Result, resultOf } from "./result.js";

interface Arguments {
  /** The values of `$name`. */
  readonly args?: Readonly<Record<string, string>> | undefined;
}

interface RunOptions extends TransformOptions, Arguments {
  /** With `include` or `only`, undecided results go on through the stages and into `results`. */
  readonly undecided?: "skip" | "include" | "only" | undefined;
}

export interface QueryOptions extends RunOptions {
  /** The name of a text: positions carry it, and it tells the syntax. */
  readonly file?: string | undefined;
}

export interface QueryFilesOptions extends RunOptions, FileOptions {}

export interface Answer {
  readonly results: Result[];
  /** What was left out because it may or may not match, each with its `cause`. */
  readonly undecided: Result[];
  readonly diagnostics: Diagnostic[];
}

export interface CompiledQuery {
  readonly text: string;
  /** The mistakes in the query. With one, every run gives these and no result. */
  readonly diagnostics: Diagnostic[];
  /** @internal */
  readonly program: Program | undefined;
}

/** Checks a query once, for any number of runs. Its `args` are fixed here. */
export function compileQuery(text: string, { args = {} }: Arguments = {}): CompiledQuery {
  const values = new Map(Object.entries(args).map(([name, value]) => [name, normalize(String(value))]));
  return { text, ...compile(new Source("<query>", text), values) };
}

function run(
  source: string | CompiledQuery,
  options: RunOptions,
  workspaceFor: (settings: Settings) => Workspace | undefined,
): Answer {
  const { program, diagnostics } = typeof source === "string" ? compileQuery(source, options) : source;
  const answer: Answer = { results: [], undecided: [], diagnostics: [...diagnostics] };
  if (!program) return answer;
  const found = diagnosticsOf(() => {
    const workspace = workspaceFor(settingsFrom(options, program.transforms));
    if (!workspace) return;
    const pipeline = new Pipeline(
      program,
      {
        result: (match) => answer.results.push(resultOf(match)) > 0,
        skipped: (match) => answer.undecided.push(resultOf(match)),
      },
      options.undecided,
    );
    pipeline.run(scan(open(workspace)));
  });
  return { ...answer, diagnostics: [...answer.diagnostics, ...found] };
}

/** Queries a text or a body. A text with a syntax error gives no results. Nothing else is read without `root`. */
export function query(input: Body | string, source: string | CompiledQuery, options: QueryOptions = {}): Answer {
  const { body, diagnostics } = typeof input === "string" ? parse(input, options) : { body: input, diagnostics: [] };
  const answer = run(source, options, (settings) => (hasErrors(diagnostics) ? undefined : workspaceOf(body, settings)));
  return { ...answer, diagnostics: [...diagnostics, ...answer.diagnostics] };
}

/** Queries files and directories as the command does, with the process's `TF_VAR_*`. */
export function queryFiles(
  paths: string | readonly string[],
  source: string | CompiledQuery,
  options: QueryFilesOptions = {},
): Answer {
  const host = diskHost();
  return run(
    source,
    options,
    (settings) => new Workspace(host, settings, [...findFiles(host, [paths].flat(), options)]),
  );
}
