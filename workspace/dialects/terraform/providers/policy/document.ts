// `aws_iam_policy_document`: its source documents, then its own statements, then its override documents.
import { escapedForHtml } from "../../../../../src/functions/json.js";
import type { Block } from "../../../../../src/syntax/body.js";
import { stringify, stringifyIndented } from "../../../../../src/values/json.js";
import { ANY, STRING } from "../../../../../src/values/types.js";
import { NOT_NULL, Unknown, unknownIn, type Value } from "../../../../../src/values/value.js";
import { type ComputedAttributes, type Resource, unknownText } from "../resource.js";
import { listArgument, policyFromBlocks, textArgument } from "./from-blocks.js";
import { policyFromJson } from "./from-json.js";
import { type Policy, policyValue, Refusal, type Statement, type Text } from "./model.js";
import { checksum } from "./set-order.js";

type Statements = Policy["statements"];

const sidOf = (statement: Statement | Unknown): Text => (statement instanceof Unknown ? statement : statement.sid);

function checkSids(statements: Statements): void {
  const sids = statements.map(sidOf).filter((sid) => typeof sid === "string" && sid !== "");
  if (new Set(sids).size < sids.length) throw new Refusal("two statements have the same sid");
}

/** A later statement takes the place of an earlier one with its sid. Where a sid is unknown, it may. */
function mergeStatements(earlier: Statements, later: Statements): Statements {
  const laterSids = later.map(sidOf).filter((sid) => sid !== "");
  const unknownSid = laterSids.find((sid) => sid instanceof Unknown);
  const merged = earlier.map((statement) => {
    const sid = sidOf(statement);
    if (sid === "" || laterSids.length === 0) return statement;
    const doubt = sid instanceof Unknown ? sid : unknownSid;
    return doubt && !laterSids.includes(sid) ? doubt.derive(ANY) : statement;
  });
  const positions = new Map(merged.map((statement, index) => [sidOf(statement), index]));
  for (const statement of later) {
    const sid = sidOf(statement);
    const position = (sid === "" ? undefined : positions.get(sid)) ?? merged.length;
    positions.set(sid, position);
    merged[position] = statement;
  }
  return merged;
}

function laterVersion(a: Text, b: Text): Text {
  if (typeof a === "string" && typeof b === "string") return b > a ? b : a;
  return a instanceof Unknown ? a : b;
}

function merge(earlier: Policy, later: Policy): Policy {
  return {
    version: laterVersion(earlier.version, later.version),
    id: later.id === "" ? earlier.id : later.id,
    statements: mergeStatements(earlier.statements, later.statements),
  };
}

function policiesIn(block: Block, name: string): Policy[] {
  const written = listArgument(block, name);
  const texts = written instanceof Unknown ? [written] : written;
  return texts.filter((text) => text !== "").map(policyFromJson);
}

function wholePolicy(block: Block): Policy {
  for (const name of ["source_json", "override_json"]) {
    if (textArgument(block, name) !== "") throw new Refusal(`"${name}" is no longer supported`);
  }
  const sources = policiesIn(block, "source_policy_documents");
  const own = policyFromBlocks(block);
  const inherited = sources.flatMap(({ statements }) => statements);
  checkSids(inherited);
  checkSids(own.statements);
  // No source document can replace a statement of another, so an unknown one casts no doubt on the rest.
  const start = { ...sources.reduce(merge, { version: "", id: "", statements: [] }), statements: inherited };
  return [own, ...policiesIn(block, "override_policy_documents")].reduce(merge, start);
}

/** With an unknown part the text is unknown, but it keeps the parts that are known. */
function jsonOf({ block, subject, unknown }: Resource, write: (value: Value) => string): string | Unknown {
  let value: Value;
  try {
    value = policyValue(wholePolicy(block));
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const reason = `is refused by its provider, as ${thrown.problem}`;
    return new Unknown(STRING, { ...unknown.cause, subject, reason, failed: true }, NOT_NULL);
  }
  const encoded = { format: "json", isPolicy: true, value: () => value } as const;
  return unknownIn(value)?.derive(STRING, { notNull: true, encoded }) ?? escapedForHtml(write(value));
}

export const AWS_IAM_POLICY_DOCUMENT: ComputedAttributes = {
  json: (resource) => jsonOf(resource, stringifyIndented),
  minified_json: (resource) => jsonOf(resource, stringify),
  id(resource) {
    const json = jsonOf(resource, stringifyIndented);
    return json instanceof Unknown ? unknownText(json) : checksum(json);
  },
};
