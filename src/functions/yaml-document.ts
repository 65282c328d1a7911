// YAML text as the nodes of the `yaml` package, with every scalar still text.

import type { CST, Document, Lexer } from "yaml";
import packages from "../base/packages.cjs";
import { LimitError, MAX_NESTING } from "../diagnostics/limits.js";
import { checkMemory } from "../diagnostics/memory.js";
import { Source } from "../diagnostics/source.js";
import { CallError } from "./define.js";

/** Keys are not compared, which would take quadratic time. */
const OPTIONS = {
  schema: "failsafe",
  resolveKnownTags: false,
  merge: false,
  uniqueKeys: false,
  strict: false,
} as const;
const FORBIDDEN = /[^\t\n\r -~\xa0-\ufffd]/;

export function yamlFault(text: string, offset: number, problem: string): CallError {
  const { line, column } = new Source("<yaml>", text).positionAt(offset);
  return new CallError(`line ${line}, column ${column}: ${problem}`, 0);
}

const BRACKETED_STEPS = ["parseFlowCollection", "parseQuotedScalar"] as const;

/** Members that the package keeps private. `indentNext` is the least indentation of a further line. */
type LexerSteps = { indentNext: number } & Record<(typeof BRACKETED_STEPS)[number], () => Generator<string, unknown>>;

/**
 * Terraform lets the lines inside brackets and quotes start in any column, and real files rely on that.
 * The package has no option for it.
 */
function tolerantLexer(): Lexer {
  const lexer = new (packages.yaml().Lexer)();
  const steps = lexer as unknown as LexerSteps;
  for (const name of BRACKETED_STEPS) {
    const step = steps[name];
    steps[name] = function* () {
      const { indentNext } = steps;
      steps.indentNext = 0;
      const next = yield* step.call(steps);
      steps.indentNext = indentNext;
      return next;
    };
  }
  return lexer;
}

/** The syntax tree, given up as soon as it is too deep. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new (packages.yaml().Parser)();
  for (const lexeme of tolerantLexer().lex(text)) {
    yield* parser.next(lexeme);
    checkMemory();
    // The stack also holds the document and the current scalar.
    if (parser.stack.length > MAX_NESTING + 2) throw new LimitError("nesting");
  }
  yield* parser.end();
}

/** Throws `CallError` unless the text is exactly one document. */
export function onlyDocument(text: string): Document.Parsed {
  const forbidden = FORBIDDEN.exec(text);
  if (forbidden) throw yamlFault(text, forbidden.index, "YAML allows no control character");
  const [document, second] = new (packages.yaml().Composer)(OPTIONS).compose(tokensOf(text));
  if (!document) throw new CallError("the YAML holds no document", 0);
  const [error] = document.errors;
  if (error) throw yamlFault(text, error.pos[0], error.message);
  if (second) throw yamlFault(text, second.range[0], "only one YAML document is allowed");
  return document;
}
