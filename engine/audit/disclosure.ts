// Which values at fault a report may show. Reports end up in logs, and nothing marks a literal password as secret.

import { preview } from "../../src/values/json.js";
import { isNumeric, Null, Sequence, type Value } from "../../src/values/value.js";
import type { Rule } from "./rules.js";

const SECRET_WORDS =
  /passw|passphrase|secret|token(?!s)|credential|(?:private|access|api)[_ -]?key|_key$|connection_string|user_data/i;

/** The name of the secret itself, and not of a setting such as `minimum_password_length`. */
const SECRET_NAME = /(?:password|passphrase|secret|token|key|\bpin|_pin)"?\]?$/i;

/** A range of addresses or ports, a protocol, a switch, or a wildcard. */
const HARMLESS_TEXT = /^(?:[\da-f.:]+\/\d{1,3}|-?\d{1,5}(?:-\d{1,5})?|tcp|udp|all|true|false|\*|)$/i;

/** A script, a policy or a URL with a password may hold anything. */
const COMPOUND_TEXT = /[\n{=]|:\/\/.*@/;

function isHarmless(value: Value): boolean {
  if (value instanceof Sequence) return value.items.every(isHarmless);
  if (typeof value === "string") return HARMLESS_TEXT.test(value);
  return (
    typeof value === "boolean" || value instanceof Null || (isNumeric(value) && HARMLESS_TEXT.test(preview(value)))
  );
}

function isSimple(value: Value): boolean {
  if (value instanceof Sequence) return value.items.every(isSimple);
  return typeof value === "string" ? !COMPOUND_TEXT.test(value) : isNumeric(value) || isHarmless(value);
}

interface Use {
  readonly rule: Rule;
  /** Whether the rule compares the value with a constant. */
  readonly isCompared: boolean;
  /** Its address, and the names of what sets it. */
  readonly names: readonly string[];
}

export function mayShow(value: Value, { rule, isCompared, names }: Use): boolean {
  if (typeof value === "boolean" || value instanceof Null || value === "") return true;
  // A password may look like a port.
  if (isHarmless(value)) return !names.some((name) => SECRET_NAME.test(name));
  // A user's rule may look for secrets without saying so, by a pattern or a function. A built-in one says so in its name.
  if (!isSimple(value) || !(isCompared || rule.builtin)) return false;
  const ofRule = rule.builtin ? [rule.name] : [rule.name, rule.message, ...rule.tags];
  return ![...ofRule, ...names].some((name) => SECRET_WORDS.test(name));
}
