import type { Type } from "../values/types.js";

/** What a body may hold: all that an overlay or a conversion needs to know of a spec. */
export interface Shape {
  readonly attributes: ReadonlyMap<string, Type>;
  readonly blocks: ReadonlyMap<string, { readonly labels: number; readonly body: Shape }>;
  /** Whether any other attribute is allowed. */
  readonly open: boolean;
}
