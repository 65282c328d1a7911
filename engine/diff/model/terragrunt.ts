// What the names of a Terragrunt configuration mean, as terms, and the subject `terragrunt`.

import { entryOf } from "../../../src/base/lazy.js";
import { below, fileNameOf } from "../../../src/base/paths.js";
import { compareText } from "../../../src/base/unicode.js";
import { inFile, type Span } from "../../../src/diagnostics/source.js";
import { withScope } from "../../../src/eval/attribute.js";
import type { Cell } from "../../../src/eval/cell.js";
import { attributesOf, type Block, findAttribute, type Item } from "../../../src/syntax/body.js";
import type { Call } from "../../../src/syntax/expression.js";
import type { Config } from "../../../workspace/dialects/terragrunt/config.js";
import { ConfigFile } from "../../../workspace/dialects/terragrunt/config-file.js";
import { UNIT_FILES, VALUES_FILE } from "../../../workspace/dialects/terragrunt/schema.js";
import { type Environment, type Language, type Meaning, membersOf, termCell, wholeTerm } from "../terms/context.js";
import { attributeTerm } from "../terms/expression.js";
import { constant, objectTerm, operation, reference, type Term, textIn } from "../terms/term.js";
import { itemsTerm } from "./body.js";
import type { Subject } from "./subject.js";

/** They count only by their effect. */
const BY_EFFECT = new Set(["locals", "include", "feature", "inputs"]);

export class ConfigTerms implements Language {
  readonly environment: Environment = { language: this, bound: new Map(), level: 0 };
  private readonly cells = new Map<string, Cell<Term>>();

  /** @param read The terms of the files that `read_terragrunt_config` has read for the unit, by path. */
  constructor(
    readonly config: Config,
    private readonly read = new Map<string, Cell<Term>>(),
  ) {}

  private once(name: string, compute: () => Term): Term {
    return entryOf(this.cells, name, () => termCell(compute)).get();
  }

  inputs(): Term {
    const attribute = this.config.attribute("inputs");
    return this.once("inputs", () => (attribute ? attributeTerm(attribute, this.environment) : objectTerm(new Map())));
  }

  /** The file that a name is written in. Each has its own locals. */
  private fileOf(at: Span): ConfigFile {
    const { name } = inFile(at).source;
    const files = this.config.files;
    return files.find(({ written }) => written.source.name === name) ?? this.config.own;
  }

  private locals(file: ConfigFile): Meaning {
    return membersOf(file.locals, (local, key) =>
      this.once(`${file.path} ${key}`, () => attributeTerm(local, this.environment)),
    );
  }

  private argument({ body }: Block, name: string): Term {
    const attribute = findAttribute(body, name);
    return attribute ? attributeTerm(attribute, this.environment) : reference(name);
  }

  /** The outputs of another unit. Its operands are that unit's directory, and the mock that may stand for them. */
  private dependency(block: Block): Meaning {
    const { reader, directory } = this.config;
    const written = this.argument(block, "config_path");
    const path = textIn(written);
    const place = path === undefined ? written : constant(reader.files.absolute(directory, path));
    const name = `dependency.${block.labels[0]}.outputs`;
    const mock = block.body.items.filter((item) => item.kind === "attribute" && item.name !== "config_path");
    // The unit's own blocks are compared as its settings. Those of a file that it reads are not.
    const operands = this.config.isRead ? [place, itemsTerm(mock, this.environment)] : [place];
    return objectTerm(new Map([["outputs", operation("reference", name, operands, "dependency")]]));
  }

  private labelled(blocks: readonly Block[], meaningOf: (block: Block) => Meaning): Meaning {
    return membersOf(new Map(blocks.map((block) => [block.labels[0] ?? "", block])), meaningOf);
  }

  /** A configuration as `include.NAME` and `read_terragrunt_config` give it. */
  private exposed(file: ConfigFile, names: Iterable<string>, itemsNamed: (name: string) => readonly Item[]): Meaning {
    const keys = new Map([...names, "locals"].filter((name) => name !== "include").map((name) => [name, name]));
    return membersOf(keys, (name) => {
      if (name === "locals") return this.locals(file);
      const items = itemsNamed(name);
      const blocks = items.filter((item) => item.kind === "block");
      if (name === "dependency") return this.labelled(blocks, (block) => this.dependency(block));
      const [first] = blocks;
      if (first?.labels.length === 0) return itemsTerm(first.body.items, this.environment);
      return itemsTerm(items, this.environment).entries.get(name) ?? reference(name);
    });
  }

  private includes(): Meaning {
    const meaningOf = ({ name, file }: Config["includes"][number]): Meaning => {
      if (!(file instanceof ConfigFile)) return reference(`include.${name}`);
      const names = file.items.map((item) => (item.kind === "block" ? item.type : item.name));
      return this.exposed(file, names, (each) => file.namesakes(each).items);
    };
    const [first, second] = this.config.includes;
    if (first?.name === "" && !second) return meaningOf(first);
    return membersOf(new Map(this.config.includes.map((include) => [include.name, include])), meaningOf);
  }

  /** Undefined if there is no such file, or it does not parse. */
  private fileTerm(path: string): Term | undefined {
    const { reader } = this.config;
    const body = reader.kind(path) === "file" ? reader.config(path) : undefined;
    if (!body) return undefined;
    const compute = (): Term => {
      const config = this.config.read(body);
      const terms = new ConfigTerms(config, this.read);
      if (fileNameOf(path) !== VALUES_FILE)
        return wholeTerm(terms.exposed(config.own, config.writtenNames, (name) => config.merged(name).items));
      const values = attributesOf(body).map((attribute) => withScope(attribute, config.own.functionScope));
      return itemsTerm(values, terms.environment);
    };
    return entryOf(this.read, path, () => termCell(compute)).get();
  }

  lookUp(name: string, at: Span): Meaning | undefined {
    const file = this.fileOf(at);
    const visible = (): Block[] => [...file.blocks(name), ...this.config.blocks(name)];
    const feature = (block: Block): Term => objectTerm(new Map([["value", this.argument(block, "default")]]));
    if (name === "local") return this.locals(file);
    if (name === "include") return this.includes();
    if (name === "values") return this.fileTerm(below(file.directory, VALUES_FILE));
    if (name === "feature") return this.labelled(visible(), feature);
    return name === "dependency" ? this.labelled(visible(), (block) => this.dependency(block)) : undefined;
  }

  call({ name }: Call, [first]: readonly Term[]): Term | undefined {
    const written = textIn(first);
    if (name !== "read_terragrunt_config" || written === undefined) return undefined;
    const { reader, directory } = this.config;
    const named = reader.files.absolute(directory, written);
    const paths = reader.kind(named) === "directory" ? UNIT_FILES.map((file) => below(named, file)) : [named];
    return paths.map((path) => this.fileTerm(path)).find((term) => term !== undefined);
  }
}

/** @param hasGap Set if the module is not wholly known. Nothing then shows the effect of the inputs, so they are compared. */
export function unitSubject(terms: ConfigTerms, hasGap: boolean): Subject {
  const { config, environment } = terms;
  const hasUnreadInclude = config.includes.some(({ file }) => !(file instanceof ConfigFile));
  const isCompared = (name: string): boolean =>
    !BY_EFFECT.has(name) || (hasGap && name === "inputs") || (hasUnreadInclude && name === "include");
  const items = [...config.writtenNames].filter(isCompared).flatMap((name) => config.merged(name).items);
  // The order of these blocks has no effect, and an include may change it.
  const isUnordered = (item: Item): item is Block =>
    item.kind === "block" && (item.type === "generate" || item.type === "dependency");
  const sorted = items.filter(isUnordered).sort((a, b) => compareText(a.labels.join(), b.labels.join()));
  const body = itemsTerm([...items.filter((item) => !isUnordered(item)), ...sorted], environment);
  return { id: "terragrunt", type: "terragrunt", file: config.own.written.source.name, line: 1, body };
}
