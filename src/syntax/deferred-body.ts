// A syntax tree takes many times the memory of its text, and most queries read few of a large file's blocks. So the parser
// checks each top-level block of such a file, and lets go of its items. They are parsed again when they are first read.
import type { Source } from "../diagnostics/source.js";
import type { Body, Item } from "./body.js";

/** In a smaller file, the memory that is saved is not worth a second parse. */
const LARGE_FILE = 1_000_000;

/** The first parse of a larger body has already taken the memory that was to be saved. */
const LARGE_BODY = 100_000;

export const isWorthDeferring = ({ source, start, end, items }: Body): boolean =>
  source.text.length >= LARGE_FILE && end - start < LARGE_BODY && items.length > 0;

export class DeferredBody implements Body {
  readonly kind = "body";
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  declare readonly items: readonly Item[];
  readonly #parse: (body: Body) => readonly Item[];
  #parsed: readonly Item[] | undefined = undefined;

  /** Each body has it as its own property, so that a copy such as `{ ...body }` has the items, as with any parsed body. */
  static readonly #ITEMS: PropertyDescriptor = {
    enumerable: true,
    get(this: DeferredBody): readonly Item[] {
      this.#parsed ??= this.#parse(this);
      return this.#parsed;
    },
  };

  /** @param parse Gives the items of the text that a body spans. */
  constructor({ source, start, end }: Body, parse: (body: Body) => readonly Item[]) {
    this.source = source;
    this.start = start;
    this.end = end;
    this.#parse = parse;
    Object.defineProperty(this, "items", DeferredBody.#ITEMS);
  }
}
