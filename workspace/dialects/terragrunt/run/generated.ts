// The files that `generate` blocks write into the copy of a module.

import type { Span } from "../../../../src/diagnostics/source.js";
import type { Block } from "../../../../src/syntax/body.js";
import type { Unknown } from "../../../../src/values/value.js";
import { flagArgument, textArgument } from "../arguments.js";

export interface Generated {
  /** For messages: `generate.provider`. */
  readonly subject: string;
  readonly at: Span;
  readonly path: string | Unknown;
  readonly ifExists: string | Unknown;
  readonly isDisabled: boolean | Unknown;
  readonly ifDisabled: string | Unknown;
  /** Without the line by which Terragrunt signs it. */
  readonly text: Draft | Unknown;
  /** Whether the file holds that text and nothing else. */
  readonly isUnsigned: boolean;
}

/** A text in which references stand for the parts that are not known. */
export interface Draft {
  readonly text: string;
  readonly unknowns: ReadonlyMap<string, Unknown>;
}

/** Notes an unknown part of a draft, and gives the name that stands for it. */
export function nameFor(unknown: Unknown, unknowns: Map<string, Unknown>): string {
  const name = `unknown_${unknowns.size + 1}`;
  unknowns.set(name, unknown);
  return name;
}

/**
 * Each unknown part of a template becomes an interpolation. So the draft parses only if all of them lie inside its
 * strings or comments, and it is taken that none of them ends its string.
 */
function draftOf(contents: string | Unknown): Draft | Unknown {
  if (typeof contents === "string") return { text: contents, unknowns: new Map() };
  const { pieces } = contents.facts;
  if (!pieces) return contents;
  const unknowns = new Map<string, Unknown>();
  const parts = pieces.map((piece) => (typeof piece === "string" ? piece : `\${${nameFor(piece, unknowns)}}`));
  return { text: parts.join(""), unknowns };
}

/** Undefined if the block names no file. */
export function generatedBy(block: Block): Generated | undefined {
  const { body, labels } = block;
  const path = textArgument(body, "path");
  if (!path) return undefined;
  return {
    subject: `generate.${labels[0]}`,
    at: block.header.at(-1) ?? block,
    path,
    ifExists: textArgument(body, "if_exists") ?? "error",
    isDisabled: flagArgument(body, "disable"),
    ifDisabled: textArgument(body, "if_disabled") ?? "skip",
    text: draftOf(textArgument(body, "contents") ?? ""),
    isUnsigned: flagArgument(body, "disable_signature") === true,
  };
}
