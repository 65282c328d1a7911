// The differences as plain data, which `-o json` prints and the library gives.

import { placeholder } from "../../../src/values/json.js";
import { mapEntries } from "../../../src/values/types.js";
import { isKnown, Mapping, objectOf, Sequence, tupleOf, Unknown, type Value } from "../../../src/values/value.js";
import type { AttributeChange, Change, DeploymentDifference } from "../result.js";

export interface AttributeData<T> {
  /** As in `@address`, down to the deepest value that differs. */
  readonly path: string;
  /** A side that lacks it is left out. An unknown value is `"${expression}"`, and a secret `"(sensitive)"`. */
  readonly before?: T;
  readonly after?: T;
  /** Set if either side is not wholly known. */
  readonly unknown?: true;
}

export interface ChangeData<T> {
  readonly action: "create" | "delete" | "update" | "move";
  readonly id: string;
  /** The id that it had, if it moved. */
  readonly from?: string;
  readonly file: string;
  readonly line: number;
  /** Only an update has them. */
  readonly attributes?: AttributeData<T>[];
}

export interface DeploymentData<T> {
  readonly name: string;
  readonly root: string;
  readonly status: "changed" | "added" | "removed" | "undecided";
  /** Why it may differ in more than its changes show. */
  readonly cause?: string;
  readonly changes: ChangeData<T>[];
}

/** The value with a string for each part that is not shown. */
function withPlaceholders(value: Value): Value {
  if (isKnown(value)) return value;
  if (value instanceof Unknown) return value.cause.withheld ? value.cause.subject : placeholder(value);
  if (value instanceof Mapping) return objectOf(mapEntries(value.entries, withPlaceholders));
  return tupleOf((value as Sequence).items.map(withPlaceholders));
}

function holdsUnknown(value: Value | undefined): boolean {
  if (value instanceof Unknown) return !value.cause.withheld;
  if (value === undefined || isKnown(value)) return false;
  return (value instanceof Sequence ? value.items : [...(value as Mapping).entries.values()]).some(holdsUnknown);
}

/** @param convert Gives the form that known values have in the data. */
export function deploymentData<T>(deployment: DeploymentDifference, convert: (value: Value) => T): DeploymentData<T> {
  const attributeData = ({ path, before, after }: AttributeChange): AttributeData<T> => ({
    path,
    ...(before !== undefined && { before: convert(withPlaceholders(before)) }),
    ...(after !== undefined && { after: convert(withPlaceholders(after)) }),
    ...((holdsUnknown(before) || holdsUnknown(after)) && { unknown: true }),
  });
  const changeData = ({ action, id, from, file, line, attributes }: Change): ChangeData<T> => ({
    action,
    id,
    ...(from !== undefined && { from }),
    file,
    line,
    ...(action === "update" && { attributes: attributes.map(attributeData) }),
  });
  const { name, root, status, cause, changes } = deployment;
  return { name, root, status, ...(cause !== undefined && { cause }), changes: changes.map(changeData) };
}
