// A cell that reads a value with a hidden type is computed once as written, and once more for each scenario.
// Other value cells go on with the result of the scenario that they are in. Everyone else gets what all results share.
import { entryOf } from "../../base/lazy.js";
import type { Expression } from "../../syntax/expression.js";
import type { Cause } from "../../values/cause.js";
import { ANY } from "../../values/types.js";
import { Unknown, type Value } from "../../values/value.js";
import { Cell, type Label, runningCell } from "../cell.js";
import { isIdentical } from "./identical.js";
import { reconcile } from "./reconcile.js";
import { ALL_TYPES, type Conversion, conversionIn, type HiddenType, HiddenTypes, type Scenario } from "./scenario.js";

const inCycle = (cause: Cause): Unknown => new Unknown(ANY, cause);

/** The computation of a value cell in one scenario. Its diagnostics go nowhere. */
class Trial extends Cell<Value> {
  constructor(
    compute: () => Value,
    readonly scenario: Scenario,
  ) {
    super(compute, inCycle);
  }

  /** Undefined if it fails. Terraform would then refuse the configuration, so the scenario is not the real one. */
  outcome(): Value | undefined {
    const value = this.getQuietly();
    const fails = value instanceof Unknown && (value.cause.failed || this.notes !== undefined);
    // Among all types at once, the failure rules out only one of them, and hides what the others would do.
    return fails && !this.scenario.has(ALL_TYPES) ? undefined : value;
  }
}

/** What a cell keeps if its value depends on hidden types. */
class Variation {
  readonly types = new HiddenTypes();
  readonly trials = new Map<string, Trial>();
  /** The value if nothing is converted. */
  written: Value | undefined = undefined;
}

export interface Variants {
  readonly written: Value;
  /** The value in each scenario, and why that may be the real one. */
  readonly alternatives: readonly { readonly value: Value; readonly cause: Cause }[];
}

export class ValueCell extends Cell<Value> {
  private variation: Variation | undefined = undefined;
  /** The expression that it computes, which outputs show if scenarios disagree. */
  private readonly origin: Expression | undefined;

  constructor(compute: () => Value, { label, origin }: { label?: Label | undefined; origin?: Expression }) {
    super(compute, inCycle, label);
    this.origin = origin;
  }

  override get(): Value {
    const shared = super.get();
    const { variation } = this;
    if (variation?.written === undefined) return shared;
    const reader = runningCell();
    if (reader instanceof Trial) return this.valueIn(reader.scenario, variation);
    if (!(reader instanceof ValueCell)) return shared;
    reader.hiddenTypes().addAll(variation.types);
    return variation.written;
  }

  /** The value as written and in each scenario, if these differ. The cell must have been read. */
  variants(): Variants | undefined {
    const { variation } = this;
    if (variation?.written === undefined) return undefined;
    const { types, written } = variation;
    const alternatives = types
      .scenarios()
      .map((scenario) => ({ value: this.valueIn(scenario, variation), cause: types.causeOf(scenario) }));
    return { written, alternatives };
  }

  /** @internal Those that its computation has met so far. */
  hiddenTypes(): HiddenTypes {
    this.variation ??= new Variation();
    return this.variation.types;
  }

  protected override get place(): Expression | undefined {
    return this.origin;
  }

  protected override result(): Value {
    const written = this.compute();
    const { variation, origin } = this;
    if (!variation) return written;
    let shared = written;
    let differs = false;
    for (const scenario of variation.types.scenarios()) {
      const value = this.trial(scenario, variation).outcome();
      if (value === undefined || isIdentical(written, value)) continue;
      differs = true;
      shared = reconcile(shared, value, { scenario, cause: variation.types.causeOf(scenario) });
    }
    if (differs) variation.written = written;
    else this.variation = undefined;
    return shared instanceof Unknown && origin && !shared.origin ? shared.writtenAs(origin) : shared;
  }

  private valueIn(whole: Scenario, variation: Variation): Value {
    const scenario = variation.types.restrict(whole);
    const value = scenario.size > 0 ? this.trial(scenario, variation).outcome() : undefined;
    return value ?? (variation.written as Value);
  }

  private trial(scenario: Scenario, { trials }: Variation): Trial {
    return entryOf(trials, JSON.stringify([...scenario]), () => new Trial(this.compute, scenario));
  }
}

/** Whether the computation at hand repeats an earlier one, for a scenario. */
export const isTrial = (): boolean => runningCell() instanceof Trial;

/**
 * The conversion that the computation at hand is to assume for a hidden type. As written there is none, and asking
 * makes the cell try each afterwards.
 */
export function assumedConversion(type: HiddenType): Conversion | undefined {
  const cell = runningCell();
  if (cell instanceof ValueCell) cell.hiddenTypes().add(type);
  const conversion = cell instanceof Trial ? conversionIn(cell.scenario, type.name) : undefined;
  return conversion && type.conversions.includes(conversion) ? conversion : undefined;
}
