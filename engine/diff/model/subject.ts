// A subject is what diff compares by its id: an instance, an output, a provider or some settings.

import { inFile, type Span } from "../../../src/diagnostics/source.js";
import type { ObjectTerm } from "../terms/term.js";
import type { Address } from "./address.js";

export interface Subject {
  readonly id: string;
  /** The type of its block. */
  readonly type: string;
  /** Set if a `moved` block can move it. */
  readonly address?: Address | undefined;
  readonly file: string;
  readonly line: number;
  readonly body: ObjectTerm;
  /** Set if a provider converts its arguments to types of its own. Otherwise they arrive as they are. */
  readonly isConverted?: boolean | undefined;
}

export function placeOfSubject(at: Span): Pick<Subject, "file" | "line"> {
  const { source, start } = inFile(at);
  return { file: source.name, line: source.positionAt(start).line };
}
