// Type expressions, read by the compiler.
import type { Data } from "../values/data.js";

type Space = " " | "\t" | "\r" | "\n";

type Trim<S extends string> = S extends `${Space}${infer Rest}`
  ? Trim<Rest>
  : S extends `${infer Rest}${Space}`
    ? Trim<Rest>
    : S;

type Add<Parts extends string[], Part extends string> = Trim<Part> extends "" ? Parts : [...Parts, Trim<Part>];

/** Splits at the commas and line breaks that are outside all brackets and quotes. */
type Split<
  S extends string,
  Open extends unknown[] = [],
  Part extends string = "",
  Parts extends string[] = [],
> = S extends `"${infer Text}"${infer Rest}`
  ? Split<Rest, Open, `${Part}"${Text}"`, Parts>
  : S extends `${infer C}${infer Rest}`
    ? C extends "(" | "[" | "{"
      ? Split<Rest, [C, ...Open], `${Part}${C}`, Parts>
      : C extends ")" | "]" | "}"
        ? Split<Rest, Open extends [unknown, ...infer Outer] ? Outer : [], `${Part}${C}`, Parts>
        : [C, Open] extends ["," | "\n", []]
          ? Split<Rest, Open, "", Add<Parts, Part>>
          : Split<Rest, Open, `${Part}${C}`, Parts>
    : Add<Parts, Part>;

type NameIn<Field> = Field extends `${infer Name}=${string}` ? Trim<Name> : never;

type TypeIn<Field> = Field extends `${string}=${infer Type}` ? Trim<Type> : never;

/** With a default, an optional attribute is always there. */
type MayBeAbsent<Type> = Type extends `optional(${infer Arguments})`
  ? Split<Arguments> extends [string] | [string, "null"]
    ? true
    : false
  : false;

type FieldData<Type extends string> = DataOf<
  Type extends `optional(${infer Arguments})` ? Split<Arguments>[0] & string : Type
>;

/** The same properties as one object type, which is how editors then show it. */
export type Flat<T> = { [K in keyof T]: T[K] } & {};

type ObjectData<Fields extends string> = Flat<
  { [F in Fields as MayBeAbsent<TypeIn<F>> extends true ? never : NameIn<F>]: FieldData<TypeIn<F>> } & {
    [F in Fields as MayBeAbsent<TypeIn<F>> extends true ? NameIn<F> : never]?: FieldData<TypeIn<F>>;
  }
>;

type TupleData<Types extends string[]> = { [I in keyof Types]: DataOf<Types[I]> };

interface Primitives {
  string: string;
  number: number;
  bool: boolean;
}

type Constructed<Name, Argument extends string> = Name extends "list" | "set"
  ? DataOf<Argument>[]
  : Name extends "map"
    ? Record<string, DataOf<Argument>>
    : [Name, Argument] extends ["tuple", `[${infer Types}]`]
      ? TupleData<Split<Types>>
      : [Name, Argument] extends ["object", `{${infer Fields}}`]
        ? ObjectData<Split<Fields>[number]>
        : Data;

/** The JavaScript type for a type expression: `DataOf<"list(string)">` is `string[]`. */
export type DataOf<Type extends string> = string extends Type
  ? Data
  : Trim<Type> extends infer Word extends keyof Primitives
    ? Primitives[Word]
    : Trim<Type> extends `${infer Name}(${infer Argument})`
      ? Constructed<Trim<Name>, Trim<Argument>>
      : Data;
