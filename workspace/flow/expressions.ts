// The flow of an expression. Conditions, keys and the collections of loops are evaluated, to see which way values go.

import { entryOf, once } from "../../src/base/lazy.js";
import { splatEnd } from "../../src/eval/traversal.js";
import type { Call, Conditional, Expression, Step, TemplatePart, Traversal } from "../../src/syntax/expression.js";
import { ungrouped } from "../../src/syntax/static.js";
import { Null, Unknown, unknownIn } from "../../src/values/value.js";
import {
  ABSENT,
  either,
  elementsOf,
  type Flow,
  listFlow,
  maybe,
  mixed,
  NOTHING,
  pick,
  pickAny,
  splat,
} from "./flow.js";
import { callFlow, firstAccepted } from "./functions.js";
import { type Context, forFlow, objectFlow, rounds } from "./loops.js";
import { keyText } from "./objects.js";
import { holdsIdentifier } from "./origins.js";
import { attemptPart, decide, evaluatePart, itemsIn, shapeCause, type Traced, traced } from "./traced.js";

/** The truth of a condition. Evaluation cannot tell that `var.key != null` holds for a key's ARN, but its flow can. */
function truthOf(condition: Expression, context: Context): boolean | Unknown {
  const truth = decide(condition, context.scope);
  const test = ungrouped(condition);
  if (typeof truth === "boolean" || test.kind !== "binary") return truth;
  const { operator, left, right } = test;
  if ((operator !== "==" && operator !== "!=") || right.kind !== "literal") return truth;
  const isSet = flowOf(right, context) === ABSENT && holdsIdentifier(flowOf(left, context));
  return isSet ? operator === "!=" : truth;
}

/** A loop, as a chain `a ? b : c ? d : …` can be longer than the stack is deep. */
function conditionalFlow(first: Conditional, context: Context): Flow {
  const options: Flow[] = [];
  let unknown: Unknown | undefined;
  let rest: Expression = first;
  while (rest.kind === "conditional") {
    const truth = truthOf(rest.condition, context);
    if (truth instanceof Unknown) {
      unknown ??= truth;
      options.push(flowOf(rest.whenTrue, context));
    }
    rest = truth === true ? rest.whenTrue : rest.whenFalse;
  }
  const last = flowOf(rest, context);
  return unknown ? either([...options, last], unknown.cause) : last;
}

function traversalFlow(whole: Traversal, context: Context): Flow {
  const { target, steps } = whole;

  function take(flow: Flow, step: Exclude<Step, { kind: "splat" }>): Flow {
    if (step.kind === "attribute") return pick(flow, step.name);
    const key = evaluatePart(step.key, context.scope);
    const text = keyText(key);
    return text === undefined ? pickAny(flow, shapeCause(key)) : pick(flow, text);
  }

  function follow(from: Flow, first: number, end: number): Flow {
    let flow = from;
    for (let index = first; index < end && flow !== NOTHING; index++) {
      const step = steps[index] as Step;
      if (step.kind === "splat") {
        const inner = index + 1;
        const last = splatEnd(steps, index, end);
        flow = splat(flow, (element) => follow(element, inner, last));
        index = last - 1;
      } else flow = take(flow, step);
    }
    return flow;
  }

  const root = target.kind === "variable" ? context.lookUp(target.name, whole) : flowOf(target, context);
  return follow(root, 0, steps.length);
}

const verdicts = new WeakMap<Flow, boolean>();

/** Whether a value is made only of attributes of known instances. An index into one of those may still fail. */
function readsOnlyAttributes(flow: Flow): boolean {
  if (flow.kind === "resource") return flow.depth <= 1;
  if (flow.kind !== "mixed" || flow.flows.length === 0) return false;
  return entryOf(verdicts, flow, () => flow.flows.every(readsOnlyAttributes));
}

/** An argument of `try` that is unknown may yet fail, unless it only reads attributes of resources. */
function attemptFlow({ args }: Call, context: Context): Flow {
  const attempts = args.map((expression) => ({ expression, flow: flowOf(expression, context) }));
  if (attempts.every(({ flow }) => flow === NOTHING)) return NOTHING;
  return firstAccepted(attempts, ({ expression, flow }) => {
    const value = attemptPart(expression, context.scope);
    if (value === undefined) return false;
    const unknown = unknownIn(value);
    if (!unknown) return true;
    if (unknown.cause.failed) return unknown;
    if (unknown !== value || flow.kind === "list" || flow.kind === "map") return true;
    return readsOnlyAttributes(flow) || unknown;
  });
}

function functionFlow(call: Call, context: Context): Flow {
  const name = call.name.replace(/^core::/, "");
  if (name === "try" && !call.expand) return attemptFlow(call, context);
  const { scope } = context;
  // The second argument of `convert` is a type.
  const written = name === "convert" ? call.args.slice(0, 1) : call.args;
  const args = written.map((argument) => traced(flowOf(argument, context), () => evaluatePart(argument, scope)));
  const result = once(() => evaluatePart(call, scope));
  if (!call.expand) return callFlow(name, args, result);
  const spread = args.pop() as Traced;
  const items = itemsIn(spread);
  if (items) return callFlow(name, args.concat(items), result);
  const cause = shapeCause(spread.value());
  const possible = elementsOf(spread.flow).map((flow) => traced(maybe(flow, cause), spread.value));
  return callFlow(name, args.concat(possible), result);
}

function partsFlow(parts: readonly TemplatePart[], context: Context): Flow {
  return mixed(parts.map((part) => partFlow(part, context)));
}

function partFlow(part: TemplatePart, context: Context): Flow {
  if (typeof part === "string") return NOTHING;
  if (part.kind === "for-directive") {
    const flows: Flow[] = [];
    for (const { inner, doubt } of rounds(part, context, flowOf)) flows.push(maybe(partsFlow(part.body, inner), doubt));
    return mixed(flows);
  }
  if (part.kind !== "if-directive") return flowOf(part, context);
  const truth = truthOf(part.condition, context);
  if (!(truth instanceof Unknown)) return partsFlow(truth ? part.whenTrue : part.whenFalse, context);
  return either([partsFlow(part.whenTrue, context), partsFlow(part.whenFalse, context)], truth.cause);
}

/** A loop, as a long chain of operators would make recursion too deep. */
function operationFlow(operation: Expression, context: Context): Flow {
  const flows: Flow[] = [];
  let left = operation;
  for (; left.kind === "binary"; left = left.left) flows.push(flowOf(left.right, context));
  return mixed([flowOf(left, context), ...flows.reverse()]);
}

export function flowOf(expression: Expression, context: Context): Flow {
  switch (expression.kind) {
    case "literal":
      return expression.value === "" || expression.value instanceof Null ? ABSENT : NOTHING;
    case "variable":
      return context.lookUp(expression.name, expression);
    case "traversal":
      return traversalFlow(expression, context);
    case "call":
      return functionFlow(expression, context);
    case "tuple":
      return listFlow(expression.items.map((item) => flowOf(item, context)));
    case "object":
      return objectFlow(expression, context, flowOf);
    case "for":
      return forFlow(expression, context, flowOf);
    case "unary":
      return mixed([flowOf(expression.operand, context)]);
    case "binary":
      return operationFlow(expression, context);
    case "conditional":
      return conditionalFlow(expression, context);
    case "group":
      return flowOf(expression.inner, context);
    case "template":
      return partsFlow(expression.parts, context);
    default:
      return NOTHING;
  }
}
