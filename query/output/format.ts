import type { Paint } from "../../src/diagnostics/paint.js";
import type { Unknown } from "../../src/values/value.js";
import type { Node } from "../tree/node.js";

/** How results are to look. It is plain data, but for `paint`. */
export interface Style {
  readonly paint: Paint;
  /** Whether results come from a directory or several files, and so must say where they are from. */
  readonly many: boolean;
  /** Under `-E`, how many deployments the run has. */
  readonly deployments?: number | undefined;
  readonly locate: boolean;
  /** End results with NUL and not a line break. */
  readonly nul: boolean;
  /** The columns of the terminal, if there is one. */
  readonly width: number | undefined;
}

/** Takes the pieces of a run in order. */
export interface Printer<Piece> {
  add(piece: Piece): void;
  end(): void;
}

/** An output format. A piece is plain data that holds on to no file, so it can wait, or cross to another thread. */
export interface Format<Piece = unknown> {
  /** Undefined prints nothing. A format that cannot show an unknown value hands that to `withhold`. */
  piece(result: Node, style: Style, withhold: (unknown: Unknown) => void): Piece | undefined;
  printer(write: (text: string) => void, style: Style): Printer<Piece>;
}

/** A format whose pieces are printed as they are. */
export const textFormat = (piece: Format<string>["piece"]): Format<string> => ({
  piece,
  printer: (write) => ({ add: write, end: () => {} }),
});

/** A file's name, so that it cannot pass for the start of another result. */
export const onOneLine = (name: string): string => name.replaceAll("\n", "\\n").replaceAll("\r", "\\r");
