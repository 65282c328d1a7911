// The nodes that have a value and no body: attributes, keys, elements, facts, and what stages compute.

import { checkMemory } from "../../src/diagnostics/memory.js";
import type { Span } from "../../src/diagnostics/source.js";
import { attributeValue } from "../../src/eval/attribute.js";
import { type Attribute, type Members, makeAttribute } from "../../src/syntax/body.js";
import type { Expression, ObjectConstructor, ObjectItem } from "../../src/syntax/expression.js";
import { ungrouped } from "../../src/syntax/static.js";
import { convert } from "../../src/values/convert.js";
import { isText } from "../../src/values/text-facts.js";
import { ANY, isPrimitiveType, STRING } from "../../src/values/types.js";
import { Mapping, Sequence, Unknown, type Value } from "../../src/values/value.js";
import { callView } from "./call-view.js";
import type { Node } from "./node.js";
import type { OpenList } from "./open-list.js";
import { openListIn } from "./open-list.js";

/** What a value holds. */
export interface Parts {
  readonly isList: boolean;
  readonly nodes: readonly ValueNode[];
  /** The keys that are not known; or the value itself, if it is not known and may have parts. */
  readonly unknown: readonly Unknown[];
  /** Set if the nodes are the elements of an open list, in its order. */
  readonly open?: OpenList | undefined;
}

const NO_PARTS: Parts = { isList: false, nodes: [], unknown: [] };

/** Whether a key that is not known may turn out to be `name`. */
export const mayBeNamed = (key: Unknown, name: string): boolean => name.startsWith(key.facts.prefix ?? "");

/**
 * What a node may stand for: a part of an unknown value, a module that was not followed, items in a body's gap, or
 * the blocks that a join cannot see.
 */
type StandIn = "part" | "module" | "items" | "blocks";

/** A node needs an `attribute` or a `value`. With both, the value hides that of the attribute. */
interface Content {
  readonly key?: string | number | undefined;
  readonly attribute?: Attribute | undefined;
  readonly value?: Value | undefined;
  readonly standsFor?: StandIn | undefined;
}

export class ValueNode {
  /** A name or key, an element's index, or a fact's name. */
  readonly key: string | number | undefined;
  /**
   * Set if the node is written in the file. For a key or element of a written object or list it is made up:
   * it spans the item, and its expression is the item's value.
   */
  readonly attribute: Attribute | undefined;
  /** Set if the node only stands for what may be there. */
  readonly standsFor: StandIn | undefined;
  private readonly givenValue: Value | undefined;
  private foundParts: Parts | undefined = undefined;

  constructor(
    readonly kind: "attribute" | "element" | "fact" | "value",
    /** For a computed `value`, the input that it was computed from, if there is just one. */
    readonly parent: Node | undefined,
    /** Its place among its siblings. */
    readonly order: number,
    content: Content,
  ) {
    this.key = content.key;
    this.attribute = content.attribute;
    this.standsFor = content.standsFor;
    this.givenValue = content.value;
  }

  get value(): Value {
    return this.givenValue ?? attributeValue(this.attribute as Attribute);
  }

  /** Inside a computed value, the span of the attribute. */
  get span(): Span | undefined {
    return this.attribute ?? this.parent?.span;
  }

  /** The expression that gives the node its value, unless something else has a say in that. */
  get written(): Expression | undefined {
    return this.givenValue === undefined && !this.attribute?.derived ? this.attribute?.expression : undefined;
  }

  get parts(): Parts {
    this.foundParts ??= this.writtenParts() ?? this.computedParts(this.value);
    return this.foundParts;
  }

  /** An object or list that is written out is entered without evaluating it. */
  private writtenParts(): Parts | undefined {
    if (!this.attribute || this.givenValue !== undefined) return undefined;
    if (this.attribute.derived) return this.derivedParts(this.attribute.derived.members?.());
    const form = ungrouped(this.attribute.expression);
    if (form.kind === "object") return this.writtenKeys(form);
    if (form.kind === "call") return callView()?.partsOf(this);
    if (form.kind !== "tuple") return undefined;
    const nodes = form.items.map(
      (item, index) => new ValueNode("element", this, index, { key: index, attribute: this.attributeFor(item) }),
    );
    return { isList: true, nodes, unknown: [] };
  }

  private derivedParts(members: Members | undefined): Parts | undefined {
    if (!members) return undefined;
    const { isList, attributes, rest } = members;
    const nodes = attributes.map((attribute, index) => {
      const key = isList ? index : attribute.name;
      return new ValueNode(isList ? "element" : "attribute", this, index, { key, attribute });
    });
    return { isList, nodes, unknown: rest ? [rest.derive(STRING)] : [] };
  }

  /** A made-up attribute for an expression inside this node's. With a `key`, it spans the key too. */
  attributeFor(expression: Expression, name = "", key?: Expression): Attribute {
    const first = key ?? expression;
    const span = { source: first.source, start: first.start, end: expression.end };
    const nameEnd = key ? key.end : expression.start;
    checkMemory();
    return makeAttribute(span, name, nameEnd, expression, this.attribute?.scope);
  }

  private writtenKeys({ items, source }: ObjectConstructor): Parts {
    const nodes: ValueNode[] = [];
    const unknownKeys: Unknown[] = [];
    const laterNames = new Set<string>();
    // From the end, as a later key replaces an earlier one. JSON keeps both.
    for (let index = items.length - 1; index >= 0; index--) {
      const { key, value } = items[index] as ObjectItem;
      const name = convert(attributeValue(this.attributeFor(key)), STRING);
      if (name instanceof Unknown) unknownKeys.push(name);
      if (typeof name !== "string" || (laterNames.has(name) && source.syntax === "native")) continue;
      laterNames.add(name);
      // A later key that is not known may replace this one, so its value is not known either.
      const replacingKey = unknownKeys.find((other) => mayBeNamed(other, name));
      const content = {
        key: name,
        attribute: this.attributeFor(value, name, key),
        value: replacingKey?.derive(ANY).writtenAs(value),
      };
      nodes.push(new ValueNode("attribute", this, index, content));
    }
    return { isList: false, nodes: nodes.reverse(), unknown: unknownKeys.reverse() };
  }

  private partsOfUnknown(value: Unknown): Parts {
    const open = openListIn(value);
    if (!open) return isPrimitiveType(value.type) || isText(value) ? NO_PARTS : { ...NO_PARTS, unknown: [value] };
    const nodes = open.elements.map(
      (element, order) => new ValueNode("element", this, order, { key: element.index, value: element.value }),
    );
    return { isList: true, nodes, unknown: [], open };
  }

  private computedParts(value: Value): Parts {
    if (value instanceof Unknown) return this.partsOfUnknown(value);
    if (value instanceof Mapping) {
      const nodes = Array.from(
        value.entries,
        ([key, item], index) => new ValueNode("attribute", this, index, { key, value: item }),
      );
      return { isList: false, nodes, unknown: [] };
    }
    if (!(value instanceof Sequence)) return NO_PARTS;
    const nodes = value.items.map((item, index) => new ValueNode("element", this, index, { key: index, value: item }));
    return { isList: true, nodes, unknown: [] };
  }
}

/** A value that was computed from a node, and keeps its position. */
export function computedNode(value: Value, from?: Node): ValueNode {
  // Skipping a node that was itself computed keeps the chain of parents short, however many stages there are.
  const parent = from?.kind === "value" && !from.standsFor && !from.attribute ? from.parent : from;
  return new ValueNode("value", parent, 0, { value });
}
