// How `<` and its kin compare two values of which at least one is no number.
import { compareVersions, parseConstraint, parseVersion, type Version } from "../../src/base/versions.js";
import { textOf } from "../../src/diagnostics/source.js";
import type { Expression } from "../../src/syntax/expression.js";
import { preview } from "../../src/values/json.js";
import { numberText } from "../../src/values/number.js";
import { ANY } from "../../src/values/types.js";
import { isNumeric, Unknown, type Value } from "../../src/values/value.js";
import type { Relation } from "../language/ast.js";

/**
 * Terraform would also take `100GB`, `1.5s` and `20-25` for versions. Here a suffix needs a leading `v`, three numbers,
 * or two numbers and a hyphen or plus sign.
 */
const LOOKS_LIKE_VERSION = /^(?:v\d|\d+(?:\.\d+)*$|\d+\.\d+(?:\.\d|[-+]))/;

function versionIn(value: Value): Version | undefined {
  const text = isNumeric(value) ? numberText(value) : value;
  if (typeof text !== "string") return undefined;
  // The constraint `= 1.2.0` allows just that version.
  const exact = text.replace(/^=\s*/, "");
  return LOOKS_LIKE_VERSION.test(exact) ? parseVersion(exact) : undefined;
}

/** A version, or the unknown one that an unknown value or a constraint such as `~> 5.0` stands for. */
function sideOf(value: Value): Version | Unknown | undefined {
  if (value instanceof Unknown) return value;
  const version = versionIn(value);
  if (version || typeof value !== "string" || !/^\s*[~<>!]|,\s*[~<>!]/.test(value)) return version;
  if (!parseConstraint(value)) return undefined;
  const hint = "satisfies(VERSION, constraint) says whether it allows a version";
  return new Unknown(ANY, { subject: preview(value), reason: "is a constraint, and not one version", hint });
}

/** -1, 0 or 1. Undefined if a side is no version, and unknown if a side may be any of several. */
export function versionOrder(a: Value, b: Value): number | Unknown | undefined {
  const left = sideOf(a);
  const right = left && sideOf(b);
  if (!left || !right) return undefined;
  if (left instanceof Unknown) return left;
  return right instanceof Unknown ? right : compareVersions(left, right);
}

/** In `version < 1.10` the numeral counts by its text, which is the same number but another version than 1.1. */
export function versionNumeral(relation: Relation, side: Expression): string | undefined {
  if (relation.startsWith("=") || side.kind !== "literal" || !isNumeric(side.value)) return undefined;
  const text = textOf(side);
  return /^\d+\.\d*0$/.test(text) ? text : undefined;
}
