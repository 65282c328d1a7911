// Passwords, tokens and keys that are written in a file. A result points at the name, so that no report quotes the value.

import type { DocumentNode } from "../../../query/tree/body-nodes.js";
import type { Span } from "../../../src/diagnostics/source.js";
import { nameSpan } from "../../../src/syntax/body.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { walk } from "../../../src/syntax/references.js";
import { anyOf, KNOWN_FORM } from "../secret-forms.js";
import type { CheckResult } from "./check.js";
import { keyName } from "./mistakes.js";
import { attributesIn, nodeAt } from "./written.js";

const PASSWORD_NAME = /(?:^|_)(?:password|passwd|passphrase)$/;
const SECRET_NAME = anyOf([
  /(?:^|(?<!creation|client|idempotency|request)_)token$/, // those four only tell one request from another
  /(?:^|_)(?:api|secret|secret_access|private|shared)_key$/,
  /(?:^|_)(?:client|shared)_secret$/,
  /(?:^|_)secret_(?:string|data)$/,
]);

const NO_SECRET = anyOf(
  [
    /^$|\s/, // nothing, or a sentence
    /^(?:true|false|yes|no|none|auto|enabled|disabled|required|0|1)$/, // a setting
    /change.?me|replace|example|placeholder|dummy|mock|fake|sample|todo|xxx|\*\*\*/, // a stand-in
    /^test$|^(?:test|your|my)[-_]|^<.*>$/,
    /^(?:arn:|[a-z]+:\/\/|projects\/|@Microsoft\.KeyVault)/, // its place in a store
    /^[a-z_.~-]*(?:\/[a-z_.-]+\d?)+$/, // a path
    /^(?:\$[({a-z]|\{\{)/, // a variable of another language
  ],
  "i",
);

/** The name of a secret in a store is made of words with separators between them. */
const WORDS = /^[a-z]+\d*(?:[-_./][a-z]*\d*)+$/i;

const looksRandom = (text: string): boolean => text.length >= 8 && /\d/.test(text) && !WORDS.test(text);

/** `DB-Password`, and the write-only `db_password_wo`, are `db_password`. */
const plainName = (name: string): string => name.toLowerCase().replaceAll("-", "_").replace(/_wo$/, "");

/** A name, and the expression that it is given. */
interface Assignment {
  readonly name: string;
  readonly at: Span;
  readonly value: Expression;
  /** Whether a provider or a module takes it as an argument. Any text is then a password, even a weak one. */
  readonly isArgument: boolean;
}

function isNamedSecret({ name, value, isArgument }: Assignment): boolean {
  const text = value.kind === "literal" ? value.value : undefined;
  if (typeof text !== "string") return false;
  const plain = plainName(name);
  const isPassword = PASSWORD_NAME.test(plain);
  if (!isPassword && !SECRET_NAME.test(plain)) return false;
  if (NO_SECRET.test(text)) return false;
  return (isPassword && isArgument) || looksRandom(text);
}

/** Adds the places of the secrets in an assignment, and in the objects inside it. */
function findSecrets(assignment: Assignment, found: Set<Span>): void {
  if (isNamedSecret(assignment)) found.add(assignment.at);
  const keys = new Map<Expression, Span>();
  walk(assignment.value, (part) => {
    if (part.kind === "object") {
      for (const { key, value } of part.items) {
        keys.set(value, key);
        if (isNamedSecret({ name: keyName(key) ?? "", at: key, value, isArgument: false })) found.add(key);
      }
    }
    if (part.kind !== "literal" && part.kind !== "template") return;
    const texts = part.kind === "literal" ? [part.value] : part.parts;
    if (texts.some((text) => typeof text === "string" && KNOWN_FORM.test(text)))
      found.add(keys.get(part) ?? assignment.at);
  });
}

const TAKES_ARGUMENTS = new Set(["resource", "data", "ephemeral", "provider", "module", "terraform"]);

export function* literalSecrets(document: DocumentNode): Iterable<CheckResult> {
  for (const top of document.children) {
    if (top.kind !== "block") continue;
    const { type, labels } = top.block;
    for (const { node, attribute } of attributesIn(top)) {
      const isDefault = type === "variable" && attribute.name === "default";
      const name = isDefault ? (labels[0] ?? "") : attribute.name;
      const found = new Set<Span>();
      findSecrets(
        { name, at: nameSpan(attribute), value: attribute.expression, isArgument: TAKES_ARGUMENTS.has(type) },
        found,
      );
      for (const span of found) yield { node: nodeAt(node, span), span };
    }
  }
}
