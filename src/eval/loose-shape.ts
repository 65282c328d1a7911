// Values that are known as written, but that a provider may hand back in another shape, or with more in them.
import type { Cause } from "../values/cause.js";
import { isCollection, type Mapping, type Sequence, type Value } from "../values/value.js";

const causes = new WeakMap<Mapping | Sequence, Cause>();

/** From now on, a step into the value that finds nothing is unknown and not a failure. */
export function markLoose(value: Mapping | Sequence, cause: Cause): void {
  causes.set(value, cause);
}

export const looseCause = (value: Value): Cause | undefined => (isCollection(value) ? causes.get(value) : undefined);
