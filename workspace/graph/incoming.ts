// The calls among the input, by the directory that they call.

import { entryOf, once } from "../../src/base/lazy.js";
import { directoryOf } from "../../src/base/paths.js";
import type { IncomingCall, Module } from "../module.js";
import type { Workspace } from "../workspace.js";
import { localCalls } from "./calls.js";

export class IncomingCalls {
  private readonly byRealPath = once(() => this.find());

  constructor(private readonly workspace: Workspace) {}

  to(directory: string): readonly IncomingCall[] {
    const { given, host } = this.workspace;
    return given ? [] : (this.byRealPath().get(host.realPath(directory)) ?? []);
  }

  private find(): Map<string, IncomingCall[]> {
    // The callers are read in a workspace of their own, as the run's keeps only the module that it is working on.
    const steps = this.workspace.settings.steps.filter(({ kind }) => kind !== "overlay" && kind !== "instances");
    const workspace = this.workspace.withSteps(steps);
    const callers = new Map<string, Module>();
    const calls = new Map<string, IncomingCall[]>();
    for (const { from, to, input, block } of localCalls(workspace)) {
      const caller = (): Module => entryOf(callers, from, () => workspace.moduleOf(input));
      entryOf(calls, to, () => []).push({
        caller,
        directory: directoryOf(input.path),
        name: block.labels[0] as string,
      });
    }
    return calls;
  }
}
