// A provider converts each argument to a type that hclq cannot see. A scenario is one guess at what it does.
import type { Cause } from "../../values/cause.js";

/**
 * What may become of a value. Numbers and bools become `strings`, or strings that spell one become `typed`. Objects
 * become maps, and tuples become lists or, with `-sets`, sets.
 */
export type Conversion = "strings" | "typed" | "string-sets" | "typed-sets";

const CONVERSIONS: readonly Conversion[] = ["strings", "typed", "string-sets", "typed-sets"];

export const makesSets = (conversion: Conversion): boolean =>
  conversion === "string-sets" || conversion === "typed-sets";

/** A type that a value is converted to, and that hclq cannot see. */
export interface HiddenType {
  /** The same for all values that get this type, such as one argument in all instances of a resource. */
  readonly name: string;
  /** Why a value that depends on the type is unknown. */
  readonly cause: Cause;
  /** Those that would change a value. */
  readonly conversions: readonly Conversion[];
}

/** A conversion for each of some hidden types, by their names. The values of all others stay as they are written. */
export type Scenario = ReadonlyMap<string, Conversion>;

/** The name that stands for all hidden types at once, where there are too many to try each. */
export const ALL_TYPES = "*";

const MAX_TYPES = 16;
const MAX_COMBINATIONS = 32;

export const conversionIn = (scenario: Scenario, name: string): Conversion | undefined =>
  scenario.get(name) ?? scenario.get(ALL_TYPES);

/** The hidden types that a value may depend on. */
export class HiddenTypes {
  private byName = new Map<string, HiddenType>();

  add(type: HiddenType): void {
    const { name, cause, conversions } = type;
    const earlier = this.byName.get(name);
    if (earlier === type || this.byName.has(ALL_TYPES)) return;
    if (name === ALL_TYPES || (!earlier && this.byName.size >= MAX_TYPES)) {
      const all = { subject: "the value", reason: "depends on many that a provider may convert", at: cause.at };
      this.byName = new Map([[ALL_TYPES, { name: ALL_TYPES, cause: all, conversions: CONVERSIONS }]]);
    } else if (earlier) {
      this.byName.set(name, { ...earlier, conversions: [...new Set([...earlier.conversions, ...conversions])] });
    } else this.byName.set(name, type);
  }

  addAll(others: HiddenTypes): void {
    for (const type of others.byName.values()) this.add(type);
  }

  /** The part of a scenario that is about these types. */
  restrict(scenario: Scenario): Scenario {
    const part = new Map<string, Conversion>();
    for (const name of this.byName.keys()) {
      const conversion = conversionIn(scenario, name);
      if (conversion) part.set(name, conversion);
    }
    return part;
  }

  /** Why a value that differs in a scenario of these types is unknown. */
  causeOf(scenario: Scenario): Cause {
    const [name] = scenario.keys();
    return (this.byName.get(name as string) as HiddenType).cause;
  }

  /** The scenarios to try. Those of a single type come first, so that a cause names the type at fault. */
  scenarios(): Scenario[] {
    const types = [...this.byName.values()];
    const singles = types.flatMap(({ name, conversions }) => conversions.map((each) => new Map([[name, each]])));
    if (types.length === 1) return singles;
    const count = types.reduce((product, { conversions }) => product * (conversions.length + 1), 1);
    const combined = count <= MAX_COMBINATIONS ? combinations(types) : uniform(types);
    return [...singles, ...combined.filter((scenario) => scenario.size > 1)];
  }
}

function combinations(types: readonly HiddenType[]): Scenario[] {
  let scenarios: Scenario[] = [new Map()];
  for (const { name, conversions } of types) {
    scenarios = scenarios.flatMap((scenario) => [
      scenario,
      ...conversions.map((conversion) => new Map(scenario).set(name, conversion)),
    ]);
  }
  return scenarios;
}

/** For each conversion, the scenario in which it happens wherever it can. */
function uniform(types: readonly HiddenType[]): Scenario[] {
  return CONVERSIONS.map((conversion) => {
    const affected = types.filter(({ conversions }) => conversions.includes(conversion));
    return new Map(affected.map(({ name }) => [name, conversion]));
  });
}
