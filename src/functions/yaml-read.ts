import type { CST, Document, ParsedNode, Scalar, YAMLMap, YAMLSeq } from "yaml";
import { checkElements, checkText, LimitError, MAX_NESTING } from "../diagnostics/limits.js";
import { Source } from "../diagnostics/source.js";
import { lazyModule } from "../lazy.js";
import { normalize } from "../unicode.js";
import { convert } from "../values/convert.js";
import { STRING } from "../values/types.js";
import { isCollection, Mapping, NULL, objectOf, Sequence, tupleOf, type Value } from "../values/value.js";
import { CallError } from "./define.js";
import { CORE_TAG, scalarValue, unsupportedTag } from "./yaml-scalars.js";

const yaml = lazyModule<typeof import("yaml")>("yaml");

/** Every scalar stays text, and keys are not compared, which would take quadratic time. */
const OPTIONS = {
  schema: "failsafe",
  resolveKnownTags: false,
  merge: false,
  uniqueKeys: false,
  strict: false,
} as const;
const FORBIDDEN = /[^\t\n\r -~\x85\xa0-\ufffd]/;

function fault(text: string, offset: number, problem: string): CallError {
  const { line, column } = new Source("<yaml>", text).positionAt(offset);
  return new CallError(`line ${line}, column ${column}: ${problem}`, 0);
}

/** The syntax tree, given up as soon as it is too deep. */
function* tokensOf(text: string): Generator<CST.Token> {
  const { Lexer, Parser } = yaml();
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and the current scalar.
    if (parser.stack.length > MAX_NESTING + 2) throw new LimitError("nesting");
  }
  yield* parser.end();
}

function onlyDocument(text: string): Document.Parsed {
  const forbidden = FORBIDDEN.exec(text);
  if (forbidden) throw fault(text, forbidden.index, "YAML allows no control character");
  const [document, second] = new (yaml().Composer)(OPTIONS).compose(tokensOf(text));
  if (!document) throw new CallError("the YAML holds no document", 0);
  const [error] = document.errors;
  if (error) throw fault(text, error.pos[0], error.message);
  if (second) throw fault(text, second.range[0], "only one YAML document is allowed");
  return document;
}

class Reader {
  /** An anchor has no value while its own node is being read. */
  private readonly anchors = new Map<string, Value | undefined>();
  /** What aliases have added, as if each were written out. */
  private readonly repeated = { elements: 0, text: 0 };

  constructor(private readonly text: string) {}

  read(node: ParsedNode | null): Value {
    if (!node) return NULL;
    const { isAlias, isMap, isScalar } = yaml();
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
    return fault(this.text, node.range[0], problem);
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
    const { source, tag, type } = node;
    const quoted = type === "QUOTE_DOUBLE" || type === "QUOTE_SINGLE";
    const value = this.at(node, () => scalarValue(normalize(source), quoted, tag));
    // Terraform reads a block like a plain scalar, and then makes a string of it.
    return tag === undefined && type?.startsWith("BLOCK") ? (convert(value, STRING) as Value) : value;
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
      const name = key && yaml().isScalar(key) && key.tag === `${CORE_TAG}merge` ? "<<" : this.key(key ?? node);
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
    const name = yaml().isCollection(node) ? undefined : convert(this.read(node), STRING);
    if (typeof name !== "string") throw this.fault(node, "a key must be a string, a number or a bool");
    return name;
  }
}

/** Reads one YAML document as `yamldecode` does. Throws `CallError` for bad YAML, and `LimitError`. */
export const readYaml = (text: string): Value => new Reader(text).read(onlyDocument(text).contents);
