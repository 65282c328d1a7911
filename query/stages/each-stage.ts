// The stages that work on one input at a time.

import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { collecting } from "../../src/eval/cell.js";
import { Unknown } from "../../src/values/value.js";
import type { EachStage } from "../language/compile.js";
import type { QueryContext, SecretTracker } from "../match/context.js";
import { decodedNode } from "../match/decoded.js";
import { evaluateOn, matchPath } from "../match/evaluator.js";
import type { Match } from "../match/match.js";
import { isRootAddress } from "../match/terraform-address.js";
import { isBodyNode, type Node } from "../tree/node.js";
import { rememberOriginal } from "../tree/originals.js";
import { computedNode } from "../tree/value-node.js";
import { JSONPATH_FAILED, type JsonPath } from "./jsonpath/ast.js";
import { jsonPathMatches } from "./jsonpath/matches.js";
import { standsForModule } from "./member.js";

/** A JSONPath that starts with one name, and has no way back out of what that names. */
const WITHIN_ONE_NAME = /^\$\.(\w+)(?:[.[](?:[^$^@]|@\W)*)?$/;

function mayReachSecret(secrets: SecretTracker, path: string, node: Node): boolean {
  const name = WITHIN_ONE_NAME.exec(path)?.[1];
  if (name === undefined || !isBodyNode(node)) return secrets.reveals(node);
  const named = node.children.filter((child) => (child.kind === "block" ? child.block.type : child.key) === name);
  return named.some((child) => secrets.reveals(child));
}

function applyJsonPath({ secrets }: QueryContext, path: JsonPath, node: Node): Match[] {
  const isSecret = secrets !== undefined && mayReachSecret(secrets, path.text, node);
  try {
    const found = jsonPathMatches(path, node.value);
    const matches = found.map(({ value, doubt }) => ({ node: computedNode(value, node), doubt }));
    if (isSecret) for (const match of matches) secrets.mark(match.node);
    return matches;
  } catch (thrown) {
    // The message of a failure may quote the data.
    const failed = thrown instanceof DiagnosticError && thrown.diagnostics[0]?.code === JSONPATH_FAILED.code;
    if (!(failed && isSecret)) throw thrown;
    throw new DiagnosticError(error(JSONPATH_FAILED, "It fails on a sensitive value.", path.at));
  }
}

/** What a stage gives for one node. */
export function applyStage(context: QueryContext, stage: EachStage, node: Node): readonly Match[] {
  if (stage.kind === "path") return matchPath(context, stage.path, node);
  if (stage.kind === "jsonpath") return applyJsonPath(context, stage.path, node);
  if (stage.kind === "value") {
    const decoded = decodedNode(stage.expression, context, (path) => matchPath(context, path, node));
    if (decoded) return [{ node: decoded, doubt: undefined }];
  }
  const { value, doubt, isSecret } = evaluateOn(context, stage.expression, node);
  if (stage.kind === "select") {
    return value === false ? [] : [{ node, doubt: value instanceof Unknown ? value.cause : undefined }];
  }
  const computed = computedNode(value, node);
  if (isSecret) context.secrets?.mark(computed);
  // Only a call or an index that picks an element gives another node. Any other value keeps the position of the input.
  if (stage.expression.kind === "call" || stage.expression.kind === "traversal")
    rememberOriginal(computed, context.originals?.traced(stage.expression).original);
  return [{ node: computed, doubt }];
}

const standsForCall = (node: Node): boolean =>
  standsForModule(node) && node.parent?.kind === "block" && node.parent.block.type === "module";

/**
 * Whatever a query looks for could lie in a module that was not followed, so no stage drops its stand-in or warns
 * about it. Facts and projections still apply, to show where it is. Only an address of the root module cannot lie in a call.
 */
export function applyToStandIn(context: QueryContext, stage: EachStage, input: Match): readonly Match[] {
  if (stage.kind === "path" && isRootAddress(stage.path) && standsForCall(input.node)) return [];
  const showsPlace = stage.kind === "value" || (stage.kind === "path" && stage.path.steps[0]?.kind === "fact");
  if (standsForModule(input.node) && !showsPlace) return [input];
  const [first = input] = collecting(() => applyStage(context, stage, input.node)).result;
  return [first];
}
