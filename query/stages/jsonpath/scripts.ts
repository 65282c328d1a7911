// Runs the JavaScript in a JSONPath with the safe evaluator of jsonpath-plus, and notices when it reads an unknown value.
import { entryOf } from "../../../src/base/lazy.js";
import packages from "../../../src/base/packages.cjs";
import { DiagnosticError, error } from "../../../src/diagnostics/diagnostic.js";
import type { Span } from "../../../src/diagnostics/source.js";
import type { Cause } from "../../../src/values/cause.js";
import { toData } from "../../../src/values/data.js";
import { toDouble } from "../../../src/values/number.js";
import { isCollection, isNumeric, Null, Sequence, Unknown, unknownLength } from "../../../src/values/value.js";
import { JSONPATH_FAILED, type Script } from "./ast.js";
import { dynamicBlocksOf } from "./dynamic-blocks.js";
import type { Place, Selected } from "./places.js";

/** The library evaluates a script only as part of a path, so the value is caught inside a filter. */
function evaluate(code: string, variables: object, ignoreEvalErrors = false): unknown {
  let result: unknown;
  const keep = (value: unknown): void => {
    result = value;
  };
  // The library declares its sandbox as a Map, but reads it as an object.
  const sandbox = { ...variables, keep } as never;
  packages.jsonpath().JSONPath({ path: `$[?(keep( ${code} ))]`, json: [0], eval: "safe", sandbox, ignoreEvalErrors });
  return result;
}

/** Why the evaluator cannot parse some code, if it cannot. */
export function evaluatorProblem(code: string): string | undefined {
  try {
    evaluate(code, {}, true);
    return undefined;
  } catch (thrown) {
    return (thrown as Error).message.replace(/ at character \d+$/, "");
  }
}

/** What the evaluator says of a value that lacks a member or a method. It has no class or code for that. */
const LACKS_MEMBER = /Cannot read properties of|is not a function/;

export interface ScriptResult {
  readonly value: unknown;
  /** Set if the script read something that is not known, so that its value means nothing. */
  readonly doubt: Cause | undefined;
}

function keysTo(place: Place): string[] {
  return place.parent ? [...keysTo(place.parent), String(place.key)] : ["$"];
}

/** Runs scripts on the places of one value. */
export class Scripts {
  private readonly data = new Map<Place, unknown>();
  private doubt: Cause | undefined = undefined;

  constructor(
    private readonly root: Place,
    private readonly at: Span,
  ) {}

  /** `container` is the place whose selector holds the script. As in jsonpath-plus, `@parent` is the parent of that. */
  run(script: Script, { place, byDescent }: Selected, container: Place): ScriptResult {
    const hasNoMembers = place.value instanceof Null || (byDescent && place.value instanceof Unknown);
    const getters = {
      current: () => this.read(place),
      owner: () => (hasNoMembers ? {} : this.read(place)),
      root: () => this.read(this.root),
      parent: () => (container.parent ? this.read(container.parent) : null),
      path: () => packages.jsonpath().JSONPath.toPathString(keysTo(place)),
    };
    const it = { property: place.key, parentProperty: container.key ?? null };
    for (const [name, get] of Object.entries(getters)) Object.defineProperty(it, name, { get });
    this.doubt = undefined;
    try {
      const value = evaluate(script.code, { it, patterns: script.patterns });
      return { value, doubt: this.doubt };
    } catch (thrown) {
      if (!this.doubt) this.checkFailure(script, place, thrown as Error);
      return { value: undefined, doubt: this.doubt };
    }
  }

  /** Throws a `DiagnosticError`, unless the failure itself shows that the script does not hold. */
  private checkFailure(script: Script, place: Place, { message }: Error): void {
    const lacksMember = LACKS_MEMBER.test(message);
    if (lacksMember && script.needsAllMembers) return;
    const reason = lacksMember
      ? "it reads a member or a method that is not there. Test for that first, as in @.a && @.a.b !== 1, or " +
        "write a filter of RFC 9535, which cannot fail: [?@.a.b != 1]"
      : message.replace(/^jsonPath: |: keep\(.*/gs, "");
    const where = packages.jsonpath().JSONPath.toPathString(keysTo(place));
    throw new DiagnosticError(error(JSONPATH_FAILED, `${script.text} fails for ${where}: ${reason}.`, this.at));
  }

  private read(place: Place): unknown {
    const { value } = place;
    this.doubt ??= unknownLength(value)?.cause;
    if (isNumeric(value)) return toDouble(value);
    return isCollection(value) ? entryOf(this.data, place, () => this.collection(place)) : toData(value);
  }

  /** An array or an object whose members are read when the script asks for them. */
  private collection(place: Place): object {
    const data = place.value instanceof Sequence ? [] : {};
    const define = (key: string | number, get: () => unknown): void => {
      // Methods such as `sort` write to the array.
      const set = (value: unknown): void => define(key, () => value);
      Object.defineProperty(data, key, { get, set, enumerable: true, configurable: true });
    };
    for (const child of place.children) {
      define(child.key as string | number, () => {
        this.doubt ??= child.doubtFrom(place);
        return this.read(child);
      });
    }
    for (const [type, { cause }] of dynamicBlocksOf(place.value)) {
      define(type, () => {
        this.doubt ??= cause;
      });
    }
    return data;
  }
}
