// An earlier JSON report. Lines are no part of what identifies a result, so it outlives edits around it.
import { error } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import type { Hit } from "./report.js";

interface Entry {
  readonly rule: string;
  readonly file?: unknown;
  readonly module?: unknown;
  readonly address?: unknown;
  readonly detail?: unknown;
}

/** A result with no address, such as a group of `group_by()`, is told from others by its value. */
const identity = ({ rule, file, module, address, detail }: Entry): string =>
  JSON.stringify([rule, file, module, address ?? [detail]]);

const isEntryList = (value: unknown): value is Entry[] =>
  Array.isArray(value) && value.every((entry) => typeof entry?.rule === "string" && "address" in entry);

export class Baseline {
  private readonly findings: ReadonlySet<string>;
  private readonly undecided: ReadonlySet<string>;

  constructor(findings: readonly Entry[] = [], undecided: readonly Entry[] = []) {
    this.findings = new Set(findings.map(identity));
    this.undecided = new Set(undecided.map(identity));
  }

  /** What was undecided and is a finding now is new. */
  has(rule: string, file: string | undefined, hit: Hit): boolean {
    if (this.findings.size + this.undecided.size === 0) return false;
    const key = identity({ rule, file, ...hit });
    return this.findings.has(key) || (hit.cause !== undefined && this.undecided.has(key));
  }
}

function refuse(name: string, problem: string): undefined {
  const heading = { code: "invalid-baseline", summary: `Invalid baseline ${name}` } as const;
  report(error(heading, `A baseline is the output of hclq audit -o json. ${problem}`));
  return undefined;
}

/** Reports data that is no report. Properties that it does not know are passed over. */
export function baselineFrom(name: string, data: unknown): Baseline | undefined {
  const { findings, undecided = [] } = (data ?? {}) as Record<string, unknown>;
  if (isEntryList(findings) && isEntryList(undecided)) return new Baseline(findings, undecided);
  return refuse(name, 'It needs a list "findings", of objects with "rule" and "address".');
}

/** Reports a text that is no report. */
export function readBaseline(path: string, text: string): Baseline | undefined {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return refuse(path, text.trim() === "" ? "It is empty. Does the report go to the same file?" : "It is not JSON.");
  }
  return baselineFrom(path, data);
}
