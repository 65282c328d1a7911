// A sensitive or ephemeral value is an unknown one whose cause says that it is withheld.
import type { Cause } from "../values/cause.js";
import { setOf } from "../values/compare.js";
import { ANY, BOOL, elementType, isPrimitiveType, mapEntries } from "../values/types.js";
import { isCollection, Mapping, NOT_NULL, Null, Sequence, Unknown, type Value, valueType } from "../values/value.js";
import { define, type FunctionTable, type HclFunction } from "./define.js";
import { anything, WHATEVER } from "./params.js";

const params = [anything("value", WHATEVER)] as const;

function withoutEphemeral(value: Value): Value {
  if (value instanceof Unknown) return value.cause.withheld === "ephemeral" ? new Null(value.type) : value;
  if (!isCollection(value) || !value.firstUnknown) return value;
  const element = elementType(value.type);
  if (value instanceof Mapping) return new Mapping(value.kind, mapEntries(value.entries, withoutEphemeral), element);
  const items = value.items.map(withoutEphemeral);
  return value.kind === "set" ? setOf(element, items) : new Sequence(value.kind, items, element);
}

const unchanged = (summary: string): HclFunction =>
  define({ summary, params, returns: ANY, nullable: true, run: (value) => value });

export const SENSITIVITY: FunctionTable = {
  ephemeralasnull: define({
    summary: "The value, with null in place of each ephemeral part.",
    params,
    returns: ANY,
    nullable: true,
    run: withoutEphemeral,
  }),
  issensitive: define({
    summary: "Whether the value itself is sensitive.",
    params,
    returns: BOOL,
    run: (value) => value instanceof Unknown && (value.cause.withheld === "sensitive" || value.derive(BOOL, NOT_NULL)),
  }),
  nonsensitive: define({
    summary: "Undoes `sensitive`. A sensitive variable, and what is computed from a sensitive value, stay unknown.",
    params,
    returns: ANY,
    nullable: true,
    run: (value) => (value instanceof Unknown ? (value.facts.concealed?.() ?? value) : value),
  }),
  sensitive: define({
    summary: "Makes a value unknown, unless `--show-sensitive` is given.",
    params,
    returns: ANY,
    nullable: true,
    run(value) {
      if (value instanceof Unknown && value.cause.withheld) {
        // The known parts of a text around a secret are secret too from here on.
        const { notNull, concealed } = value.facts;
        return value.derive(value.type, { notNull, concealed });
      }
      const cause: Cause = {
        subject: "sensitive()",
        reason: "hides its value",
        at: this.at,
        hint: "pass --show-sensitive",
        withheld: "sensitive",
      };
      // The type of a collection would give away its keys or its length.
      const type = valueType(value);
      return new Unknown(isPrimitiveType(type) ? type : ANY, cause, { concealed: () => value });
    },
  }),
};

/** The rows that replace those above under `--show-sensitive`, where secrets are values like any other. */
export const SHOWN_SENSITIVE: FunctionTable = {
  issensitive: define({
    summary: "Unknown, as shown values carry no mark.",
    params,
    returns: BOOL,
    run() {
      const cause = { subject: "issensitive()", reason: "cannot tell under --show-sensitive", at: this.at };
      return new Unknown(BOOL, cause, NOT_NULL);
    },
  }),
  nonsensitive: unchanged("The value itself."),
  sensitive: unchanged("The value itself."),
};
