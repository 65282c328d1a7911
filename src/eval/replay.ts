// Work that is done once for many users, each of which must hear of its faults.

import { once } from "../base/lazy.js";
import { collecting, report } from "./cell.js";

export type Replay<T> = () => T;

/** Runs an action at the first call and keeps its result. Every call reports the action's diagnostics. */
export function replayable<T>(action: () => T): Replay<T> {
  const outcome = once(() => collecting(action));
  return () => {
    const { result, diagnostics } = outcome();
    for (const diagnostic of diagnostics) report(diagnostic);
    return result;
  };
}
