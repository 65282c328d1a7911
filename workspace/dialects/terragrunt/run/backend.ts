// The file with a `backend` block that `remote_state.generate` writes.

import { once } from "../../../../src/base/lazy.js";
import { attributeValue } from "../../../../src/eval/attribute.js";
import type { Item } from "../../../../src/syntax/body.js";
import { isIdentifier } from "../../../../src/syntax/identifier.js";
import { convert } from "../../../../src/values/convert.js";
import { STRING } from "../../../../src/values/types.js";
import { Mapping, Null, Sequence, Unknown, type Value } from "../../../../src/values/value.js";
import { layOut } from "../../../../src/write/format.js";
import { keyText, quote, valueText } from "../../../../src/write/value-text.js";
import { argumentOf } from "../arguments.js";
import { type Draft, type Generated, nameFor } from "./generated.js";

/** By backend, the keys of `config` that tell Terragrunt how to create the bucket. Terraform does not get them. */
const ownKeys = once(
  () =>
    new Map([
      [
        "s3",
        /^(?:(?:s3_bucket|dynamodb_table)_tags$|accesslogging_|skip_(?:accesslogging_)?bucket_|bucket_sse_|disable_(?:bucket_update|aws_client_checksums)$|enable_lock_table_ssencryption$)/,
      ],
      ["gcs", /^(?:project|location|gcs_bucket_labels|skip_bucket_(?:versioning|creation)|enable_bucket_policy_only)$/],
    ]),
);

/** A field of a value that should be a map. Undefined if it is not set. */
function fieldOf(map: Value | undefined, name: string): Value | undefined {
  if (map instanceof Unknown) return map;
  const value = map instanceof Mapping ? map.entries.get(name) : undefined;
  return value instanceof Null ? undefined : value;
}

function textOf(value: Value | undefined): string | Unknown | undefined {
  const text = value === undefined ? undefined : convert(value, STRING);
  return typeof text === "string" || text instanceof Unknown ? text : undefined;
}

function draftText(value: Value, unknowns: Map<string, Unknown>): string {
  if (value instanceof Unknown) return nameFor(value, unknowns);
  if (value instanceof Sequence) return `[${value.items.map((item) => draftText(item, unknowns)).join(", ")}]`;
  if (!(value instanceof Mapping)) return valueText(value);
  return `{ ${value.sortedEntries.map(([key, item]) => `${keyText(key)} = ${draftText(item, unknowns)}`).join(", ")} }`;
}

function argumentLines(entries: readonly [string, Value][], unknowns: Map<string, Unknown>): string[] {
  return entries.filter(([key]) => isIdentifier(key)).map(([key, value]) => `${key} = ${draftText(value, unknowns)}`);
}

/** OpenTofu's encryption of the state and of plans, with one key provider. */
function encryptionLines(encryption: Mapping, provider: string, unknowns: Map<string, Unknown>): string[] {
  const settings = encryption.sortedEntries.filter(([key]) => key !== "key_provider");
  const method = "method = method.aes_gcm.default";
  return [
    ["encryption {"],
    [`key_provider ${quote(provider)} "default" {`, ...argumentLines(settings, unknowns), "}"],
    ['method "aes_gcm" "default" {', `keys = key_provider.${provider}.default`, "}"],
    ["state {", method, "}", "plan {", method, "}"],
    ["}"],
  ].flat();
}

function backendDraft(field: (name: string) => Value | undefined): Draft | Unknown {
  const backend = textOf(field("backend")) ?? "";
  const config = field("config");
  const encryption = field("encryption");
  const provider = textOf(fieldOf(encryption, "key_provider"));
  if (backend instanceof Unknown) return backend;
  if (config instanceof Unknown) return config;
  if (provider instanceof Unknown) return provider;
  const unknowns = new Map<string, Unknown>();
  const entries = config instanceof Mapping ? config.sortedEntries : [];
  const handedOn = entries.filter(([key]) => !ownKeys().get(backend)?.test(key));
  const lines = ["terraform {", `backend ${quote(backend)} {`, ...argumentLines(handedOn, unknowns), "}"];
  if (provider && isIdentifier(provider)) lines.push(...encryptionLines(encryption as Mapping, provider, unknowns));
  return { text: layOut([...lines, "}", ""].join("\n")), unknowns };
}

/** @param remoteState A block or an attribute. */
export function generatedBackend(remoteState: Item): Generated | undefined {
  const field = (name: string): Value | undefined =>
    remoteState.kind === "block" ? argumentOf(remoteState.body, name) : fieldOf(attributeValue(remoteState), name);
  const path = textOf(fieldOf(field("generate"), "path"));
  if (!path) return undefined;
  return {
    subject: "remote_state.generate",
    at: remoteState,
    path,
    ifExists: textOf(fieldOf(field("generate"), "if_exists")) ?? "error",
    isDisabled: false,
    ifDisabled: "skip",
    text: backendDraft(field),
    isUnsigned: false,
  };
}
