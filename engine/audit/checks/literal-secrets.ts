// Passwords, tokens and keys that are written in a file. A result points at the name, so that no report quotes the value.

import type { DocumentNode } from "../../../query/tree/body-nodes.js";
import { inFile, type Span } from "../../../src/diagnostics/source.js";
import { type Attribute, type Block, nameSpan } from "../../../src/syntax/body.js";
import type { Expression, ObjectItem, TemplatePart } from "../../../src/syntax/expression.js";
import { walk } from "../../../src/syntax/references.js";
import { anyOf, KNOWN_FORM, MAY_HOLD_KNOWN_FORM } from "../secret-forms.js";
import type { CheckResult } from "./check.js";
import { keyName } from "./mistakes.js";
import { contentsOf, nodeAt, type Route } from "./written.js";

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

/** @param isArgument Whether a provider or a module takes it. Any text is then a password, even a weak one. */
function isNamedSecret(name: string, text: string, isArgument: boolean): boolean {
  const plain = plainName(name);
  const isPassword = PASSWORD_NAME.test(plain);
  if (!isPassword && !SECRET_NAME.test(plain)) return false;
  if (NO_SECRET.test(text)) return false;
  return (isPassword && isArgument) || looksRandom(text);
}

const textIn = (value: Expression): string | undefined =>
  value.kind === "literal" && typeof value.value === "string" ? value.value : undefined;

const isKnownForm = (text: unknown): boolean => typeof text === "string" && KNOWN_FORM.test(text);

function hasKnownForm(value: Exclude<TemplatePart, string>): boolean {
  return value.kind === "literal"
    ? isKnownForm(value.value)
    : value.kind === "template" && value.parts.some(isKnownForm);
}

const TAKES_ARGUMENTS = new Set(["resource", "data", "ephemeral", "provider", "module", "terraform"]);

function isSecretAttribute({ name, expression }: Attribute, { type, labels }: Block): boolean {
  const text = textIn(expression);
  const isDefault = type === "variable" && name === "default";
  return text !== undefined && isNamedSecret(isDefault ? (labels[0] ?? "") : name, text, TAKES_ARGUMENTS.has(type));
}

function isSecretItem({ key, value }: ObjectItem): boolean {
  const text = textIn(value);
  return text !== undefined && isNamedSecret(keyName(key) ?? "", text, false);
}

interface Secret {
  readonly route: Route;
  /** Of its name. */
  readonly span: Span;
}

/** The keys and attributes whose name says that their text is a secret. */
function* namedSecrets(document: DocumentNode): Iterable<Secret> {
  const { attributes, expressions } = contentsOf(document);
  for (const { route, attribute } of attributes)
    if (route.top.kind === "block" && isSecretAttribute(attribute, route.top))
      yield { route, span: nameSpan(attribute) };
  for (const { route, expression } of expressions.object)
    for (const { key } of expression.items.filter(isSecretItem)) yield { route, span: key };
}

/** Each at the key whose value it is, or else at the name of its attribute. */
function secretsOfKnownForm(document: DocumentNode): Secret[] {
  const found: Secret[] = [];
  if (!MAY_HOLD_KNOWN_FORM.test(document.body.source.text)) return found;
  for (const { route, attribute } of contentsOf(document).attributes) {
    const keys = new Map<TemplatePart, Span>();
    walk(attribute.expression, (part) => {
      if (part.kind === "object") for (const { key, value } of part.items) keys.set(value, key);
      else if (hasKnownForm(part)) found.push({ route, span: keys.get(part) ?? nameSpan(attribute) });
    });
  }
  return found;
}

export function literalSecrets(document: DocumentNode): CheckResult[] {
  const all = [...namedSecrets(document), ...secretsOfKnownForm(document)];
  const byPlace = new Map(all.map((secret) => [inFile(secret.span).start, secret]));
  return [...byPlace.values()]
    .filter(({ route }) => route.top.kind === "block")
    .map(({ route, span }) => ({ node: nodeAt(document, route, span), span }));
}
