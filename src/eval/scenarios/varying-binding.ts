import type { Value } from "../../values/value.js";
import type { Cell } from "../cell.js";
import { Namespace } from "../scope.js";

/** The meaning of a name whose value differs by scenario, such as the iterator over a list that a provider may sort. */
export class VaryingBinding extends Namespace {
  /** @param written The value if nothing is converted, which stands for the name in printed HCL. */
  constructor(
    private readonly cell: Cell<Value>,
    readonly written: Value,
  ) {
    super();
  }

  member(): undefined {
    return undefined;
  }

  whole(): Value {
    return this.cell.get();
  }
}
