// A run of stages that each work on one input at a time.

import { collecting } from "../../src/eval/cell.js";
import { inDeployment } from "../../workspace/deployments/diagnostics.js";
import type { EachStage } from "../language/compile.js";
import type { QueryContext } from "../match/context.js";
import { type Match, mayBeMany } from "../match/match.js";
import { documentOf } from "../tree/node.js";
import { applyStage, applyToStandIn } from "./each-stage.js";
import { isPrinted, type Member, type Sink, unreadModuleOf } from "./member.js";
import { type Derive, withPossible } from "./possible.js";

export interface EachOptions {
  /** Whether an undecided output is left out. Otherwise later stages take it as if it were certain. */
  readonly leavesOut: boolean;
  /** Whether the inputs come from a whole-stream stage. Those that are not printed then give no warnings. */
  readonly followsStream: boolean;
}

const isPlain = ({ doubt, possible, rank, overlap, tested }: Member): boolean =>
  !doubt && !possible && !rank && !overlap && !tested;

export class EachSink implements Sink {
  constructor(
    private readonly context: QueryContext,
    private readonly stages: readonly EachStage[],
    private readonly next: Sink,
    private readonly options: EachOptions,
  ) {}

  /** Values are computed as the stages read them, so this is where a diagnostic gets its deployment. */
  push(input: Member): boolean {
    const deployment = documentOf(input.node)?.deployment;
    return deployment === undefined ? this.run(input) : inDeployment(deployment, () => this.run(input));
  }

  /** Takes an input through the stages, depth first. A stack of its own lets there be any number of them. */
  private run(first: Member): boolean {
    const pending = [first];
    const depths = [0];
    for (let input = pending.pop(); input; input = pending.pop()) {
      const depth = depths.pop() as number;
      const stage = this.stages[depth];
      if (!stage) {
        if (!this.next.push(input)) return false;
        continue;
      }
      const outputs = this.apply(stage, input);
      for (let index = outputs.length - 1; index >= 0; index--) {
        pending.push(outputs[index] as Member);
        depths.push(depth + 1);
      }
    }
    return true;
  }

  end(): void {
    this.next.end();
  }

  private apply(stage: EachStage, input: Member): readonly Member[] {
    const outputs = this.outputsOf(stage, input);
    const { possible } = input;
    if (possible) return withPossible(this.context, stage, { ...input, possible }, outputs, this.derive);
    if (isPlain(input) && outputs.every(({ doubt }) => !doubt)) return outputs;
    return outputs.map((output) => this.derive(input, stage, output));
  }

  private outputsOf(stage: EachStage, input: Member): readonly Match[] {
    const { context } = this;
    if (unreadModuleOf(input)) return applyToStandIn(context, stage, input);
    if (isPrinted(input) || !this.options.followsStream) return applyStage(context, stage, input.node);
    return collecting(() => applyStage(context, stage, input.node)).result;
  }

  private readonly derive: Derive = (input, stage, output) => {
    const { node, doubt } = output;
    if (!doubt) return { ...input, node };
    const many = input.many || stage.kind === "jsonpath" || (stage.kind === "path" && mayBeMany(output));
    if (this.options.leavesOut && isPrinted(input)) return { ...input, node, doubt, fate: "left-out", many };
    return { ...input, node, doubt: input.doubt ?? doubt, many };
  };
}
