// What the worker answers for a state. It is plain data, so that it can pass between threads.

/** The name that the library gives to the text of the query. */
export const QUERY_FILE = "<query>";

export interface Place {
  readonly file: string;
  readonly line: number;
  /** Offsets into the file's text. */
  readonly from: number;
  readonly to: number;
}

/** A diagnostic, a finding, or a result that is undecided. */
export interface Message {
  readonly level: "error" | "warning" | "note" | "undecided";
  readonly title: string;
  readonly detail: string;
  readonly place?: Place | undefined;
}

export interface Outcome {
  /** The results of a query, as the command prints them. */
  readonly text: string;
  readonly messages: readonly Message[];
  /** One line that says what came of the run. */
  readonly summary: string;
}
