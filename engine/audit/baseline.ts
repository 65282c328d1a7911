// An earlier JSON report. Lines are no part of what identifies a result, so it outlives edits around it.
import { entryOf } from "../../src/base/lazy.js";
import { directoryOf, normalizePath } from "../../src/base/paths.js";
import { error } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import { withoutKeys } from "./report.js";

/** A result, as a report lists it. */
export interface BaselineEntry {
  readonly rule?: unknown;
  readonly file?: unknown;
  readonly module?: unknown;
  readonly address?: unknown;
  readonly detail?: unknown;
  readonly root?: unknown;
  readonly deployment?: unknown;
  /** In place of `deployment`, for a module that was not audited. */
  readonly deployments?: unknown;
}

interface Lists {
  readonly findings: readonly BaselineEntry[];
  readonly undecided: readonly BaselineEntry[];
  readonly unaudited: readonly BaselineEntry[];
}

const pathKey = (path: unknown): unknown => (typeof path === "string" ? normalizePath(path) : path);

const placeKey = ({ rule, file, module, address }: BaselineEntry): string =>
  JSON.stringify([rule, pathKey(file), module, address]);

/** In a deployment an address names one block of a module, whichever of its files holds it. */
export function inAnyFile(entry: BaselineEntry): BaselineEntry {
  const { file, deployment } = entry;
  return typeof file === "string" && deployment ? { ...entry, file: `${directoryOf(file)}/*` } : entry;
}

const ownerKey = ({ root, deployment }: BaselineEntry): string => JSON.stringify([pathKey(root), deployment]);

/** The owners whose entries stand for a result: its deployment, else its root, else any root. */
const ownerKeysFor = (result: BaselineEntry): string[] => [
  ownerKey(result),
  ownerKey({ root: result.root }),
  ownerKey({}),
];

const callKey = ({ file, address }: BaselineEntry, deployment: unknown): string =>
  JSON.stringify([pathKey(file), typeof address === "string" ? withoutKeys(address) : address, deployment]);

/** An entry that covers one result of each owner that it stands for. */
interface Ticket {
  readonly detail: unknown;
  readonly spentBy: Set<string>;
}

function ticketsOf(entries: readonly BaselineEntry[]): Map<string, Ticket[]> {
  const tickets = new Map<string, Ticket[]>();
  for (const entry of entries) {
    const ticket = { detail: entry.detail ?? undefined, spentBy: new Set<string>() };
    entryOf(tickets, placeKey(entry) + ownerKey(entry), () => []).push(ticket);
  }
  return tickets;
}

/** A baseline in one audit. An entry covers one result, so each answer uses one up. Ask about all findings first. */
export class BaselineTally {
  private readonly findings: Map<string, Ticket[]>;
  private readonly undecided: Map<string, Ticket[]>;
  private readonly calls = new Set<string>();

  constructor({ findings, undecided, unaudited }: Lists) {
    this.findings = ticketsOf(findings);
    this.undecided = ticketsOf(undecided);
    for (const entry of unaudited) {
      const deployments: unknown[] = Array.isArray(entry.deployments) ? entry.deployments : [undefined];
      for (const deployment of deployments) this.calls.add(callKey(entry, deployment));
    }
  }

  /** What was undecided and is a finding now is new. */
  coversFinding(result: BaselineEntry): boolean {
    return spend(this.findings, result, ({ detail }) => detail === result.detail);
  }

  /** What was a finding and is undecided now is known, whatever its detail was. */
  coversUndecided(result: BaselineEntry): boolean {
    return spend(this.undecided, result, () => true) || spend(this.findings, result, () => true);
  }

  /** Whether a module is listed as not audited. That entry stands for all rules and instances. */
  coversModule(call: BaselineEntry): boolean {
    return this.calls.size > 0 && [call.deployment, undefined].some((each) => this.calls.has(callKey(call, each)));
  }
}

function spend(tickets: Map<string, Ticket[]>, result: BaselineEntry, fits: (ticket: Ticket) => boolean): boolean {
  if (tickets.size === 0) return false;
  const places = [placeKey(result), placeKey(inAnyFile(result))];
  const spender = ownerKey(result);
  for (const key of ownerKeysFor(result).flatMap((owner) => places.map((place) => place + owner))) {
    const ticket = tickets.get(key)?.find((each) => fits(each) && !each.spentBy.has(spender));
    ticket?.spentBy.add(spender);
    if (ticket) return true;
  }
  return false;
}

export class Baseline {
  constructor(private readonly lists: Lists = { findings: [], undecided: [], unaudited: [] }) {}

  get isEmpty(): boolean {
    const { findings, undecided, unaudited } = this.lists;
    return findings.length + undecided.length + unaudited.length === 0;
  }

  /** A baseline with the entries of both. */
  with({ lists }: Baseline): Baseline {
    const { findings, undecided, unaudited } = this.lists;
    return new Baseline({
      findings: [...findings, ...lists.findings],
      undecided: [...undecided, ...lists.undecided],
      unaudited: [...unaudited, ...lists.unaudited],
    });
  }

  tally(): BaselineTally {
    return new BaselineTally(this.lists);
  }
}

function refuse(name: string, problem: string): undefined {
  const heading = { code: "invalid-baseline", summary: `Invalid baseline ${name}` } as const;
  report(error(heading, `A baseline is the output of hclq audit -o json. ${problem}`));
  return undefined;
}

const isResultList = (value: unknown): value is BaselineEntry[] =>
  Array.isArray(value) && value.every((entry) => typeof entry?.rule === "string" && "address" in entry);

const isCallList = (value: unknown): value is BaselineEntry[] =>
  Array.isArray(value) && value.every((entry) => typeof entry?.address === "string");

/** Reports data that is no report. Properties that it does not know are passed over. */
export function baselineFrom(name: string, data: unknown): Baseline | undefined {
  const { findings, undecided = [], unaudited = [] } = (data ?? {}) as Record<string, unknown>;
  if (!isResultList(findings) || !isResultList(undecided))
    return refuse(name, 'It needs a list "findings", of objects with "rule" and "address".');
  if (!isCallList(unaudited)) return refuse(name, 'Its "unaudited" must be a list of objects with "address".');
  return new Baseline({ findings, undecided, unaudited });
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
