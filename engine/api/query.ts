// The library's queries.

import { compile, type Program } from "../../query/language/compile.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import { type Diagnostic, hasErrors } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import type { Body } from "../../src/syntax/body.js";
import { type FileOptions, isTreeOrSeveral } from "../../workspace/files.js";
import type { Settings } from "../../workspace/settings.js";
import { Workspace } from "../../workspace/workspace.js";
import { openDeployments } from "../deployments/open.js";
import type { Input } from "../open.js";
import { open } from "../open.js";
import { scan } from "../scan.js";
import type { WithHost } from "./calls.js";
import { diagnosticsOf, inputFiles, requestFrom, requiredHost, workspaceOf } from "./calls.js";
import type { Arguments, DeploymentOptions } from "./options.js";
import { argsFrom, choiceFrom, settingsFrom, type TransformOptions } from "./options.js";
import { parse } from "./parse.js";
import { type Result, resultOf } from "./result.js";

interface RunOptions extends TransformOptions, Arguments {
  /** With `include` or `only`, undecided results go on through the stages and into `results`. */
  readonly undecided?: "skip" | "include" | "only" | undefined;
}

export interface QueryOptions extends RunOptions {
  /** The name of a text: positions carry it, and it tells the syntax. */
  readonly file?: string | undefined;
}

export interface QueryFilesOptions extends RunOptions, FileOptions, DeploymentOptions {}

export interface Answer {
  readonly results: Result[];
  /**
   * What may or may not be a result, each with its `cause`. It is left out of `results`, unless a whole-stream stage
   * such as `first()` gave it for want of a certain one.
   */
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
export function compileQuery(text: string, options: Arguments = {}): CompiledQuery {
  return { text, ...compile(new Source("<query>", text), argsFrom(options)) };
}

function run(
  source: string | CompiledQuery,
  options: RunOptions,
  inputFor: (settings: Settings) => Input | undefined,
): Answer {
  const { program, diagnostics } =
    typeof source === "string"
      ? compile(new Source("<query>", source), argsFrom(options), { hasOwnFunctions: options.userFunctions })
      : source;
  const answer: Answer = { results: [], undecided: [], diagnostics: [...diagnostics] };
  if (!program) return answer;
  const found = diagnosticsOf(() => {
    const input = inputFor(settingsFrom(options, program.transforms));
    if (!input) return;
    const { workspace, deployments } = input;
    const style = {
      many: isTreeOrSeveral(workspace.files) || workspace.has("modules"),
      deployments: deployments?.length,
    };
    const pipeline = new Pipeline(
      program,
      {
        result: (match) => {
          const result = resultOf(match, style);
          answer.results.push(result);
          if (match.provisional && !match.provisional.isExplained) answer.undecided.push(result);
          return true;
        },
        skipped: (match) => answer.undecided.push(resultOf(match, style)),
      },
      options.undecided,
    );
    pipeline.run(scan(input));
  });
  return { ...answer, diagnostics: [...answer.diagnostics, ...found] };
}

/** Queries a text or a body. A text with a syntax error gives no results. Nothing else is read without `root`. */
export function query(input: Body | string, source: string | CompiledQuery, options: QueryOptions = {}): Answer {
  const { body, diagnostics } = typeof input === "string" ? parse(input, options) : { body: input, diagnostics: [] };
  const answer = run(source, options, (settings) =>
    hasErrors(diagnostics) ? undefined : open(workspaceOf(body, settings, options.host)),
  );
  return { ...answer, diagnostics: [...diagnostics, ...answer.diagnostics] };
}

/** Queries files and directories as the command does, with the host's `TF_VAR_*`. */
export function queryFiles(
  paths: string | readonly string[],
  source: string | CompiledQuery,
  options: WithHost<QueryFilesOptions>,
): Answer {
  const host = requiredHost(options);
  const choice = choiceFrom(options);
  return run(source, options, (settings) =>
    choice
      ? openDeployments(host, settings, requestFrom(paths, options), choice)
      : open(new Workspace(host, settings, inputFiles(host, paths, options))),
  );
}
