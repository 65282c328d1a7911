// For the function tables of Packer and Nomad. Both build theirs from cty's standard library and HashiCorp's
// go-cty-funcs, whose functions differ in places from Terraform's of the same name.

import { addressText, readNetwork, sizeOf } from "../../src/functions/addresses.js";
import { CallError, define, type FunctionTable, type HclFunction } from "../../src/functions/define.js";
import { fileSignatures } from "../../src/functions/files.js";
import { anything, text, WHATEVER } from "../../src/functions/params.js";
import { replaceText } from "../../src/functions/strings.js";
import { FUNCTIONS } from "../../src/functions/table.js";
import { preview } from "../../src/values/json.js";
import { ANY, STRING, type Type } from "../../src/values/types.js";
import { NOT_NULL, Null, Unknown } from "../../src/values/value.js";
import type { Functions } from "../../transforms/userfunc.js";

/** A function of Terraform's, by its name. */
export const standard = (name: string): HclFunction => FUNCTIONS.get(name) as HclFunction;

/** A function whose result hclq cannot know, whatever its arguments. */
export function unknowable(name: string, reason: string, type: Type = STRING): HclFunction {
  return define({
    summary: `Its result is unknown, as it ${reason}.`,
    params: [],
    rest: anything("arguments", WHATEVER),
    returns: type,
    run() {
      return new Unknown(type, { subject: `${name}()`, reason, at: this.at }, type === ANY ? undefined : NOT_NULL);
    },
  });
}

/** A function that refuses more arguments than `fn` does. `check` gets them as `run` does, and throws `CallError`. */
export function stricter(fn: HclFunction, check: (...args: unknown[]) => void): HclFunction {
  return {
    ...fn,
    run(...args) {
      check(...args);
      return fn.run.apply(this, args);
    },
  };
}

/** A CIDR function that takes no leading zeros in an IPv4 address. */
function withPlainPrefix(fn: HclFunction): HclFunction {
  const [prefix, ...others] = fn.params;
  const read: HclFunction["params"][number]["read"] = (value) => {
    if (/^(?:\d+\.)*0\d+[./]/.test(value as string)) throw new CallError(`${preview(value)} has a leading zero`);
    return prefix?.read(value);
  };
  return { ...fn, params: [{ ...text("prefix"), read }, ...others] };
}

function checkNewBits(argument: number, newBits: unknown): void {
  if ((newBits as number) > 32) throw new CallError("a prefix may grow by at most 32 bits", argument);
}

function networkFunctions(): FunctionTable {
  const table: FunctionTable = {
    cidrhost: stricter(standard("cidrhost"), (_, number) => {
      if (BigInt.asIntN(64, number as bigint) !== number) throw new CallError("the number must fit in 64 bits", 1);
    }),
    cidrnetmask: define({
      summary: "The mask of an IPv4 or IPv6 network.",
      params: [text("prefix")],
      returns: STRING,
      run(prefix) {
        const network = prefix.includes("/") ? readNetwork(prefix) : undefined;
        if (!network) throw new CallError(`${preview(prefix)} is not a network in CIDR notation`, 0);
        return addressText(2n ** BigInt(network.bits) - sizeOf(network), network.bits);
      },
    }),
    cidrsubnet: stricter(standard("cidrsubnet"), (_, newBits) => checkNewBits(1, newBits)),
    cidrsubnets: stricter(standard("cidrsubnets"), (_, ...extensions) => {
      for (const [index, newBits] of extensions.entries()) checkNewBits(index + 1, newBits);
    }),
  };
  return Object.fromEntries(Object.entries(table).map(([name, fn]) => [name, withPlainPrefix(fn)]));
}

/** The functions that both programs have, and that are not Terraform's. */
function commonFunctions(): FunctionTable {
  return {
    ...networkFunctions(),
    contains: stricter(standard("contains"), (_, value) => {
      if (value instanceof Null) throw new CallError("the argument must not be null", 1);
    }),
    lookup: stricter(standard("lookup"), (_map, _key, fallback) => {
      if (fallback === undefined) throw new CallError("a default is required as the third argument");
      if (fallback instanceof Null) throw new CallError("the argument must not be null", 2);
    }),
    regex_replace: standard("regexreplace"),
    replace: define({
      summary: "Replaces every occurrence of a substring. Slashes around it do not make it a pattern.",
      params: [text("string"), text("substring"), text("replacement")],
      returns: STRING,
      run: replaceText,
    }),
    uuidv4: unknowable("uuidv4", "differs from run to run"),
  };
}

/** The functions of Terraform's that both programs have too. */
const COMMON_NAMES = `abs abspath base64decode base64encode basename bcrypt can ceil chomp chunklist coalesce
  coalescelist compact concat convert csvdecode dirname distinct element file filebase64 fileexists fileset flatten floor
  format formatdate formatlist indent index join jsondecode jsonencode keys length log lower max md5 merge min parseint
  pathexpand pow range reverse rsadecrypt setintersection setproduct setunion sha1 sha256 sha512 signum slice sort split
  strrev substr timeadd title trim trimprefix trimspace trimsuffix try upper urlencode uuidv5 values yamldecode
  yamlencode zipmap`.split(/\s+/);

export interface FunctionSet {
  /** The program and the release that this describes: `Packer 1.15`. */
  readonly program: string;
  /** The functions of Terraform's that it has, beside the common ones. */
  readonly alsoHas: readonly string[];
  /** The functions that only it has, or that it has in another form. */
  readonly own: FunctionTable;
}

/**
 * How a program's functions differ from Terraform's. A call of one that it lacks is unknown, and no error that `try`
 * would pass over, as a later release may have it.
 */
export function differingFunctions({ program, alsoHas, own }: FunctionSet): Functions {
  const present = new Set([...COMMON_NAMES, ...alsoHas]);
  const lacking = [...FUNCTIONS.keys(), ...Object.keys(fileSignatures())].filter((name) => !present.has(name));
  const unknown = lacking.map((name) => [name, unknowable(name, `is not a function of ${program}`, ANY)] as const);
  return new Map([...unknown, ...Object.entries({ ...commonFunctions(), ...own })]);
}

/** Some functions of a table. */
export const pick = (table: FunctionTable, names: readonly string[]): [string, HclFunction][] =>
  Object.entries(table).filter(([name]) => names.includes(name));
