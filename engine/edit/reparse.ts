// Parsing a file again after an edit. A large one is parsed in pieces, so that two whole trees are never in memory.

import { DiagnosticError, isError } from "../../src/diagnostics/diagnostic.js";
import { MAX_FILE_BYTES } from "../../src/diagnostics/limits.js";
import { Source } from "../../src/diagnostics/source.js";
import { attributesOf, type Body } from "../../src/syntax/body.js";
import { readBody, readIfSound } from "../../src/syntax/parse.js";

/** Throws a `DiagnosticError` if the text does not parse. */
export function parseEdited(old: Source, text: string): Body {
  const { body, diagnostics } = readBody(new Source(old.name, text, old.syntax), old.schema);
  const problem = diagnostics.find(isError);
  if (!problem) return body;
  const detail = `In the edited text of ${old.name}: ${problem.summary}. ${problem.detail}`;
  throw new DiagnosticError({ ...problem, code: "edit-breaks-file", summary: "The edit would break the file", detail });
}

const PIECE_LENGTH = 64 * 1024;

/** Where a top-level item probably ends: after a closing bracket at the left margin, or before a name there. */
const BOUNDARY = /\n[\]})]\r?\n|\n(?=[A-Za-z_][\w-]* +[="{])/g;

function pieceEnd(text: string, from: number): number {
  BOUNDARY.lastIndex = from;
  return BOUNDARY.test(text) ? BOUNDARY.lastIndex : text.length;
}

/**
 * Takes something from each piece of a native text. If all pieces parse and no attribute is in two, the whole parses.
 * Undefined means only that it cannot be told this way.
 */
export function fromPieces<T>({ name, text, syntax }: Source, take: (piece: Body) => T[]): T[] | undefined {
  if (syntax !== "native" || text.length <= PIECE_LENGTH || text.length > MAX_FILE_BYTES) return undefined;
  const taken: T[][] = [];
  const attributeNames = new Set<string>();
  let length = PIECE_LENGTH;
  for (let start = 0; start < text.length; ) {
    const end = pieceEnd(text, start + length);
    const body = readIfSound(new Source(name, text.slice(start, end)));
    if (!body) {
      if (end === text.length) return undefined;
      // The cut may lie inside an item, as in a heredoc.
      length *= 2;
      continue;
    }
    for (const attribute of attributesOf(body)) {
      if (attributeNames.has(attribute.name)) return undefined;
      attributeNames.add(attribute.name);
    }
    taken.push(take(body));
    start = end;
    length = PIECE_LENGTH;
  }
  return taken.flat();
}
