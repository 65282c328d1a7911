// The list of dialects, and which of them a file is in.

import type { Host } from "../../src/base/host.js";
import { fileNameOf } from "../../src/base/paths.js";
import type { Source, Syntax } from "../../src/diagnostics/source.js";
import { parseSource, readSource } from "../../src/read.js";
import type { Body } from "../../src/syntax/body.js";
import type { ParseResult } from "../../src/syntax/parse.js";
import { readBody } from "../../src/syntax/parse.js";
import type { BodySchema } from "../../src/syntax/schema.js";
import { LITERAL_BODY } from "../../src/syntax/schema.js";
import type { Dialect } from "./dialect.js";
import { NOMAD } from "./nomad.js";
import { OPENTOFU } from "./opentofu.js";
import { PACKER } from "./packer.js";
import { PLAIN } from "./plain.js";
import { TERRAFORM } from "./terraform/terraform.js";
import { TERRAFORM_TEST } from "./terraform/test-files.js";
import { TERRAGRUNT } from "./terragrunt/terragrunt.js";

export type Engine = "opentofu" | "terraform";

export class Dialects {
  /** @param list The first that claims a file has it. A file that none claims is plain HCL. */
  constructor(readonly list: readonly Dialect[]) {}

  of(path: string): Dialect {
    const name = fileNameOf(path);
    return this.list.find((dialect) => dialect.claims(name)) ?? PLAIN;
  }

  /** Whether a file holds only values for variables. */
  isValueFile(path: string): boolean {
    const name = fileNameOf(path);
    return this.list.some(({ variables }) => variables.isValueFile?.(name));
  }

  /** Whether a walk reads a file of this name. Its letter case does not count for that. */
  isConfiguration(fileName: string): boolean {
    const name = fileName.toLowerCase();
    return PLAIN.claims(name) || this.list.some((dialect) => dialect.claims(name));
  }

  /** The dialect of the modules that calls lead to. */
  get called(): Dialect {
    return this.list.find(({ callable }) => callable) ?? PLAIN;
  }

  schemaOf(path: string, syntax: Syntax): BodySchema {
    const name = fileNameOf(path).toLowerCase();
    return this.isValueFile(name) ? LITERAL_BODY : this.of(name).schemaOf(name, syntax);
  }

  /** Parses a file as its dialect has it. */
  parse(source: Source): ParseResult {
    return readBody(source, this.schemaOf(source.name, source.syntax));
  }

  /** Reads and parses a file. Problems are reported, and the result is then undefined. */
  read(host: Host, path: string, syntax?: Syntax): Body | undefined {
    const source = readSource(host, path, syntax)?.source;
    return source && parseSource(source, this.schemaOf(path, source.syntax));
  }
}

const OTHERS = [TERRAFORM_TEST, TERRAGRUNT, PACKER, NOMAD];

/** OpenTofu reads all that Terraform does, so it is the default. */
export const DIALECTS = new Dialects([OPENTOFU, ...OTHERS]);

export const dialectsFor = (engine: Engine | undefined): Dialects =>
  engine === "terraform" ? new Dialects([TERRAFORM, ...OTHERS]) : DIALECTS;
