import type { ParsedNode, Scalar, YAMLMap, YAMLSeq } from "yaml";
import { once } from "../base/lazy.js";
import packages from "../base/packages.cjs";
import { normalize } from "../base/unicode.js";
import { checkElements, checkText, LimitError, MAX_NESTING } from "../diagnostics/limits.js";
import { convert } from "../values/convert.js";
import { STRING } from "../values/types.js";
import { isCollection, Mapping, NULL, objectOf, Sequence, tupleOf, type Value } from "../values/value.js";
import { CallError } from "./define.js";
import { onlyDocument, yamlFault } from "./yaml-document.js";
import { CORE_TAG, scalarValue, unsupportedTag } from "./yaml-scalars.js";

const LONE_SURROGATE = once(() => /\p{Surrogate}/u);

class Reader {
  /** An anchor has no value while its own node is being read. */
  private readonly anchors = new Map<string, Value | undefined>();
  /** What aliases have added, as if each were written out. */
  private readonly repeated = { elements: 0, text: 0 };

  constructor(
    private readonly text: string,
    private readonly keepDates: boolean,
  ) {}

  read(node: ParsedNode | null): Value {
    if (!node) return NULL;
    const { isAlias, isMap, isScalar } = packages.yaml();
    if (isAlias(node)) return this.at(node, () => this.alias(node.source));
    if (node.anchor) this.anchors.set(node.anchor, undefined);
    const value = isScalar(node) ? this.scalar(node) : isMap(node) ? this.mapping(node) : this.sequence(node);
    if (isCollection(value) && value.depth > MAX_NESTING) throw new LimitError("nesting");
    if (node.anchor) this.anchors.set(node.anchor, value);
    return value;
  }

  /** Gives a problem the node's position. */
  private at<T>(node: ParsedNode, action: () => T): T {
    try {
      return action();
    } catch (thrown) {
      throw thrown instanceof CallError ? this.fault(node, thrown.problem) : thrown;
    }
  }

  private fault(node: ParsedNode, problem: string): CallError {
    return yamlFault(this.text, node.range[0], problem);
  }

  private alias(name: string): Value {
    const value = this.anchors.get(name);
    if (value === undefined) {
      throw new CallError(this.anchors.has(name) ? `*${name} is used inside itself` : `there is no anchor &${name}`);
    }
    if (typeof value === "string") this.repeated.text += value.length;
    else if (isCollection(value)) {
      this.repeated.text += value.textLength;
      this.repeated.elements += value.elementCount;
    }
    checkElements(this.repeated.elements);
    checkText(this.repeated.text);
    return value;
  }

  private scalar(node: Scalar.Parsed): Value {
    const { tag, type } = node;
    const isBlock = type === "BLOCK_LITERAL" || type === "BLOCK_FOLDED";
    const quoted = type === "QUOTE_DOUBLE" || type === "QUOTE_SINGLE";
    const source = isBlock && this.endsMidLine(node) ? node.source.replace(/\n$/, "") : node.source;
    if (quoted && LONE_SURROGATE().test(source)) throw this.fault(node, "an escape stands for half a character");
    const value = this.at(node, () => scalarValue(normalize(source), quoted, tag, this.keepDates));
    // Terraform reads a block like a plain scalar, and then makes a string of it.
    return tag === undefined && isBlock ? (convert(value, STRING) as Value) : value;
  }

  /** The package ends a block with a line break even if its last line, at the end of the text, has none. */
  private endsMidLine({ range: [, end] }: Scalar.Parsed): boolean {
    return end === this.text.length && /[^ \r]/.test(this.text.slice(this.text.lastIndexOf("\n") + 1));
  }

  private checkTag(node: YAMLMap.Parsed | YAMLSeq.Parsed, name: string): void {
    if (node.tag && node.tag !== CORE_TAG + name) throw this.fault(node, unsupportedTag(node.tag).problem);
  }

  private sequence(node: YAMLSeq.Parsed): Value {
    this.checkTag(node, "seq");
    return tupleOf(node.items.map((item) => this.read(item)));
  }

  /** The last mention of a key counts, whether it is written out or merged in. */
  private mapping(node: YAMLMap.Parsed): Value {
    this.checkTag(node, "map");
    const entries = new Map<string, Value>();
    for (const { key, value } of node.items) {
      const name =
        key && packages.yaml().isScalar(key) && key.tag === `${CORE_TAG}merge` ? "<<" : this.key(key ?? node);
      const item = this.read(value);
      if (name !== "<<") entries.set(name, item);
      else {
        for (const merged of item instanceof Sequence ? item.items : [item]) {
          if (!(merged instanceof Mapping)) throw this.fault(key, "<< merges a mapping or a sequence of mappings");
          for (const [name, item] of merged.entries) entries.set(name, item);
        }
      }
    }
    return objectOf(entries);
  }

  private key(node: ParsedNode): string {
    const name = packages.yaml().isScalar(node) ? convert(this.read(node), STRING) : undefined;
    if (typeof name !== "string") throw this.fault(node, "a key must be a string, a number or a bool");
    return name;
  }
}

/** In YAML 1.1 these end a line too. */
export const withLineFeeds = (text: string): string => text.replace(/\r(?!\n)|\x85/g, "\n");

/** With `keepDates`, a timestamp stays as it is written. Throws `CallError` for bad YAML, and `LimitError`. */
export function readYamlDocument(given: string, { keepDates }: { readonly keepDates: boolean }): Value {
  const text = withLineFeeds(given);
  return new Reader(text, keepDates).read(onlyDocument(text).contents);
}

/** Each call of a module decodes the same files again, and YAML is slow to read. */
const recent = new Map<string, Value>();
const MAX_RECENT = 16;
const MAX_RECENT_LENGTH = 512 * 1024;

/** Reads one YAML document as `yamldecode` does. Throws `CallError` for bad YAML, and `LimitError`. */
export function readYaml(given: string): Value {
  const known = recent.get(given);
  if (known !== undefined) return known;
  const value = readYamlDocument(given, { keepDates: false });
  if (recent.size === MAX_RECENT) recent.delete(recent.keys().next().value as string);
  if (given.length <= MAX_RECENT_LENGTH) recent.set(given, value);
  return value;
}
