// The list of dialects, and which of them a file is in.

import type { Host } from "../../src/base/host.js";
import { fileNameOf } from "../../src/base/paths.js";
import { hasErrors } from "../../src/diagnostics/diagnostic.js";
import { Source, type Syntax } from "../../src/diagnostics/source.js";
import { readSource, reportedBody, withJsonDetected } from "../../src/read.js";
import type { Body } from "../../src/syntax/body.js";
import { nameOf } from "../../src/syntax/body.js";
import type { ParseResult } from "../../src/syntax/parse.js";
import { readBody } from "../../src/syntax/parse.js";
import type { BodySchema } from "../../src/syntax/schema.js";
import { LITERAL_BODY } from "../../src/syntax/schema.js";
import { withoutQuotation, withoutQuoting } from "../value-files.js";
import type { Dialect } from "./dialect.js";
import { NOMAD } from "./nomad/nomad.js";
import { OPENTOFU } from "./opentofu.js";
import { PACKER } from "./packer/packer.js";
import { PLAIN } from "./plain.js";
import { TERRAFORM } from "./terraform/terraform.js";
import { TERRAFORM_TEST } from "./terraform/test-files.js";
import { TERRAGRUNT } from "./terragrunt/terragrunt.js";

export type Engine = "opentofu" | "terraform";

/** What the name of a file tells. */
interface Naming {
  readonly dialect: Dialect;
  readonly isValueFile: boolean;
  readonly isConfiguration: boolean;
  /** The dialect of the same name in lower case. */
  readonly looseDialect: Dialect;
}

const MAX_NAMES = 1000;

export class Dialects {
  /** Each file is asked about several times, and most have one of a few names. */
  private readonly namings = new Map<string, Naming>();

  /** @param list The first that claims a file has it. A file that none claims is plain HCL. */
  constructor(readonly list: readonly Dialect[]) {}

  of(path: string): Dialect {
    return this.namingOf(path).dialect;
  }

  private namingOf(path: string): Naming {
    const name = fileNameOf(path);
    return this.namings.get(name) ?? this.addNaming(name);
  }

  private addNaming(name: string): Naming {
    const lower = name.toLowerCase();
    const claiming = (spelling: string): Dialect | undefined => this.list.find((dialect) => dialect.claims(spelling));
    const dialect = claiming(name);
    const loose = lower === name ? dialect : claiming(lower);
    const naming = {
      dialect: dialect ?? PLAIN,
      isValueFile: this.list.some(({ variables }) => variables.isValueFile?.(lower)),
      isConfiguration: loose !== undefined || PLAIN.claims(lower),
      looseDialect: loose ?? PLAIN,
    };
    if (this.namings.size >= MAX_NAMES) this.namings.clear();
    this.namings.set(name, naming);
    return naming;
  }

  /** The dialect of a parsed file, which its content may tell where its name does not. */
  ofBody(file: Body): Dialect {
    const { name } = file.source;
    if (!this.isUnclaimed(name)) return this.of(name);
    return this.list.find((dialect) => dialect.recognizes?.(file.written ?? file)) ?? PLAIN;
  }

  private isUnclaimed(path: string): boolean {
    const { dialect, isValueFile } = this.namingOf(path);
    return dialect === PLAIN && !isValueFile;
  }

  /** Whether a file holds only values for variables. */
  isValueFile(path: string): boolean {
    return this.namingOf(path).isValueFile;
  }

  /** Whether a walk reads a file of this name. Its letter case does not count for that. */
  isConfiguration(fileName: string): boolean {
    return this.namingOf(fileName).isConfiguration;
  }

  /** The dialect of the modules that calls lead to. */
  get called(): Dialect {
    return this.list.find(({ callable }) => callable) ?? PLAIN;
  }

  schemaOf(path: string, syntax: Syntax): BodySchema {
    const { isValueFile, looseDialect } = this.namingOf(path);
    return isValueFile ? LITERAL_BODY : looseDialect.schemaOf(fileNameOf(path).toLowerCase(), syntax);
  }

  /** Parses a file as its dialect has it. The faults of a value file do not quote it. */
  parse(source: Source): ParseResult {
    const { body, diagnostics } = this.parseQuoting(source);
    return { body, diagnostics: this.isValueFile(source.name) ? diagnostics.map(withoutQuotation) : diagnostics };
  }

  private parseQuoting(source: Source): ParseResult {
    const parsed = readBody(source, this.schemaOf(source.name, source.syntax));
    if (hasErrors(parsed.diagnostics) || !this.isUnclaimed(source.name)) return parsed;
    for (const dialect of this.list) {
      const recognized = dialect.recognizes && asRecognized(parsed, dialect);
      if (recognized) return recognized;
    }
    return parsed;
  }

  /** Reads and parses a file. Problems are reported, and the result is then undefined. */
  read(host: Host, path: string, syntax?: Syntax): Body | undefined {
    const read = (): Body | undefined => this.readQuoting(host, path, syntax);
    return this.isValueFile(path) ? withoutQuoting(read) : read();
  }

  /** The same, where even the faults of a value file show its lines. */
  readQuoting(host: Host, path: string, syntax?: Syntax): Body | undefined {
    const source = readSource(host, path, syntax)?.source;
    if (!source) return undefined;
    const mayBeJson = syntax === undefined && this.of(path).detectsJson;
    return reportedBody(this.parseQuoting(mayBeJson ? withJsonDetected(source) : source));
  }
}

/** A parsed file with the schema of a dialect, if that dialect knows it by its content. */
function asRecognized(parsed: ParseResult, dialect: Dialect): ParseResult | undefined {
  const { source, items } = parsed.body;
  const schema = (): BodySchema => dialect.schemaOf(fileNameOf(source.name), source.syntax);
  if (source.syntax !== "json") {
    if (!dialect.recognizes?.(parsed.body)) return undefined;
    source.schema = schema();
    return parsed;
  }
  // In JSON, only the schema tells what is a block.
  if (!items.every((item) => schema().blocks.has(nameOf(item)))) return undefined;
  const reread = readBody(new Source(source.name, source.text, "json"), schema());
  return reread.diagnostics.length === 0 && dialect.recognizes?.(reread.body) ? reread : undefined;
}

const OTHERS = [TERRAFORM_TEST, TERRAGRUNT, PACKER, NOMAD];

/** OpenTofu reads all that Terraform does, so it is the default. */
export const DIALECTS = new Dialects([OPENTOFU, ...OTHERS]);

export const dialectsFor = (engine: Engine | undefined): Dialects =>
  engine === "terraform" ? new Dialects([TERRAFORM, ...OTHERS]) : DIALECTS;
