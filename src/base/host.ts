export type EntryKind = "file" | "directory" | "other";

export interface Entry {
  readonly name: string;
  /** Of what it leads to, if it is a link. A link that leads nowhere is a file, so that reading it reports that. */
  readonly kind: EntryKind;
  readonly link: boolean;
}

/** Thrown by a host. Its message is a sentence for users. */
export class HostError extends Error {}

/** All that hclq asks of the machine. Relative paths start at `directory`. */
export interface Host {
  readonly directory: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** Throws `HostError`, also for a file past the size limit. */
  read(path: string): Uint8Array;
  /** Sorted by name. Throws `HostError`. */
  list(directory: string): readonly Entry[];
  /** Undefined if nothing is there. */
  kind(path: string): EntryKind | undefined;
  /** The absolute path with all links followed. The part that does not exist is kept as it is. */
  realPath(path: string): string;
}
