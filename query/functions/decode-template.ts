// Decodes the text of a template that has unknown parts. Each of those is replaced by a marker, the usual reader reads
// the text, and the markers in its result become unknown values again.
import { Source } from "../../src/diagnostics/source.js";
import { joinPieces } from "../../src/eval/template.js";
import { CallError } from "../../src/functions/define.js";
import { decodeJson } from "../../src/functions/json.js";
import { readYamlDocument } from "../../src/functions/yaml-read.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import { bringsQuotes } from "../../src/values/text-facts.js";
import { ANY, BOOL, NUMBER } from "../../src/values/types.js";
import { type Encoded, Mapping, objectOf, Sequence, tupleOf, Unknown, type Value } from "../../src/values/value.js";
import { quote, valueText } from "../../src/write/value-text.js";
import { decodeEncoded, openList } from "./decode-encoded.js";

type Piece = string | Unknown;

/** Templates share their parts, so a few lines can describe one with more pieces than memory holds. */
const MAX_PIECES = 100_000;

/** The pieces of a template, with those of the templates inside it in their place. Undefined if there are too many. */
function flatPieces(text: Unknown): Piece[] | undefined {
  const flat: Piece[] = [];
  const pending: Piece[] = [text];
  for (let taken = 0; pending.length > 0; taken++) {
    if (taken + pending.length > MAX_PIECES) return undefined;
    const piece = pending.pop() as Piece;
    const inner = piece instanceof Unknown ? piece.facts.pieces : undefined;
    if (!inner) flat.push(piece);
    else for (const each of inner.toReversed()) pending.push(each);
  }
  return flat;
}

/** An unknown piece, and whether it stands between double quotes. */
interface Hole {
  readonly unknown: Unknown;
  readonly isInString: boolean;
}

/**
 * A marker is a hole's index between two characters of private use. They are written as escapes, which only a string
 * in double quotes turns into those characters. So a marker anywhere else does not come back, in JSON or in YAML.
 */
const markerText = (index: number): string => `\\ue000${index}\\ue001`;
const MARKER = /\ue000(\d+)\ue001/;

/** Whether a string of JSON is open after a text, given whether one was open before it. */
function endsInString(text: string, startsInString: boolean): boolean {
  const quotes = text.replace(/\\./gs, "").split('"').length - 1;
  return startsInString !== (quotes % 2 === 1);
}

/** The text with markers. Undefined if a hole may change the structure around it. */
function markedText(pieces: readonly Piece[], format: Encoded["format"]): { text: string; holes: Hole[] } | undefined {
  const holes: Hole[] = [];
  let text = "";
  let sinceHole = "";
  let isInString = false;
  for (const piece of pieces) {
    if (typeof piece === "string") {
      sinceHole += piece;
      continue;
    }
    // In YAML a quote need not open a string, so only the reader can tell. It finds no marker outside of one.
    isInString = format === "yaml" || endsInString(sinceHole, isInString);
    const isWholeValue = !isInString && piece.facts.encoded?.format === "json";
    if (bringsQuotes(piece) && !isWholeValue) return undefined;
    const marker = markerText(holes.length);
    text += sinceHole + (isInString ? marker : `"${marker}"`);
    sinceHole = "";
    holes.push({ unknown: piece, isInString });
  }
  return { text: text + sinceHole, holes };
}

/** The string that some pieces make. Outputs show it as a template. */
function stringOf(pieces: readonly Piece[]): Unknown {
  const written = pieces.map((piece) =>
    typeof piece === "string" ? quote(piece).slice(1, -1) : `\${${valueText(piece)}}`,
  );
  const joined = joinPieces(pieces);
  const { expression } = readExpression(new Source("", `"${written.join("")}"`));
  return expression ? joined.writtenAs(expression) : joined;
}

/** What a hole outside a string stands for. A number and a bool are their own JSON, and any other text may be any value. */
function bareValue(unknown: Unknown): Value {
  const { encoded } = unknown.facts;
  if (encoded) return decodeEncoded(encoded);
  return unknown.type === NUMBER || unknown.type === BOOL ? unknown : unknown.derive(ANY);
}

/** Puts unknown values in the place of the markers. */
class HoleFiller {
  /** The indexes of the markers that were met, in their order. */
  readonly met: number[] = [];

  constructor(private readonly holes: readonly Hole[]) {}

  fill(value: Value): Value {
    if (typeof value === "string") return this.fillString(value);
    if (value instanceof Sequence) return this.fillList(value);
    return value instanceof Mapping ? this.fillObject(value) : value;
  }

  /** The hole outside a string that a value of the reader stands for, if it does. */
  private bareHole(value: Value): Unknown | undefined {
    const index = typeof value === "string" ? MARKER.exec(value)?.[1] : undefined;
    const hole = index === undefined ? undefined : this.holes[Number(index)];
    return hole && !hole.isInString ? hole.unknown : undefined;
  }

  private fillString(text: string): Value {
    const parts = text.split(MARKER);
    if (parts.length === 1) return text;
    const pieces = parts.map((part, position): Piece => {
      if (position % 2 === 0) return part;
      this.met.push(Number(part));
      return this.holes[Number(part)]?.unknown ?? part;
    });
    const bare = this.bareHole(text);
    if (bare) return bareValue(bare);
    const filled = pieces.filter((piece) => piece !== "");
    return filled.some((piece) => piece instanceof Unknown) ? stringOf(filled) : text;
  }

  /** Between brackets, any text may be several elements, or none. */
  private fillList({ items }: Sequence): Value {
    const filled = items.map((item) => this.fill(item));
    const isMany = (value: Value, index: number): boolean => {
      const bare = this.bareHole(items[index] as Value);
      return bare !== undefined && !bare.facts.encoded && value instanceof Unknown && value.type === ANY;
    };
    const unknown = filled.find(isMany) as Unknown | undefined;
    return unknown ? openList(filled, unknown, { isMany, isSet: false }) : tupleOf(filled);
  }

  /** As in HCL, an object with an unknown key is unknown. */
  private fillObject({ entries }: Mapping): Value {
    const filled = new Map<string, Value>();
    let unknownKey: Unknown | undefined;
    for (const [key, item] of entries) {
      const name = this.fillString(key);
      if (name instanceof Unknown) unknownKey ??= name;
      filled.set(key, this.fill(item));
    }
    return unknownKey ? new Unknown(ANY, unknownKey.cause, { notNull: true }) : objectOf(filled);
  }
}

function read(text: string, format: Encoded["format"]): Value | undefined {
  try {
    return format === "json" ? decodeJson(text) : readYamlDocument(text, { keepDates: false });
  } catch (thrown) {
    // The text may be valid once its unknown parts are known.
    if (thrown instanceof CallError) return undefined;
    throw thrown;
  }
}

/** The value of a partly known text, with unknown parts. Undefined if its structure is not certain. */
export function decodeTemplate(template: Unknown, format: Encoded["format"]): Value | undefined {
  const pieces = template.facts.pieces && flatPieces(template);
  const marked = pieces && markedText(pieces, format);
  const value = marked && read(marked.text, format);
  if (!marked || value === undefined) return undefined;
  const filler = new HoleFiller(marked.holes);
  const filled = filler.fill(value);
  // A marker that is lost lay in a comment or outside quotes, and one too many was in the text from the start.
  const met = filler.met.sort((a, b) => a - b);
  const isEachMetOnce = met.length === marked.holes.length && met.every((index, position) => index === position);
  return isEachMetOnce ? filled : undefined;
}
