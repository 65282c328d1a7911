// Compiled by types.test.ts, never run.

import { decode, encodeBySpec, type Infer, spec } from "../../../index.js";
import type { Block, Body } from "../../../src/syntax/body.js";
import type { Expression } from "../../../src/syntax/expression.js";
import type { Data } from "../../../src/values/data.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function holds<_ extends true>(): void;
declare const body: Body;

const required = { required: true } as const;

const attributes = spec.object({
  text: spec.attribute("string", { required: true }),
  maybe: spec.attribute("number"),
  declined: spec.attribute("bool", { required: false }),
  nested: spec.attribute("map( list(number) )", required),
  tuple: spec.attribute("tuple([set(string), bool])", required),
  anything: spec.attribute("any", required),
  object: spec.attribute(
    `object({
      host = string
      port = optional(number, 80), tags = optional(map(string), { a = "),", b = "" })
      tls  = optional(object({ on = bool, name = optional(string, null) }))
    })`,
    required,
  ),
});
holds<
  Same<
    Infer<typeof attributes>,
    {
      text: string;
      maybe?: number;
      declined?: boolean;
      nested: Record<string, number[]>;
      tuple: [string[], boolean];
      anything: Data;
      object: { host: string; port: number; tags: Record<string, string>; tls?: { on: boolean; name?: string } };
    }
  >
>();

const port = spec.attribute("number", { name: "port", required: true });
const blocks = spec.object({
  one: spec.block(port, { required: true }),
  optional: spec.block(port),
  list: spec.blockList(spec.array(spec.label(0), port)),
  set: spec.blockSet(port),
  map: spec.blockMap(["protocol", "name"], port),
  env: spec.blockAttributes("string"),
  version: spec.literal(2),
  workers: spec.default(spec.attribute("number"), spec.literal(1)),
  either: spec.default(spec.attribute("bool"), spec.attribute("string")),
  hosts: spec.default(spec.attribute("list(string)"), []),
  since: spec.transform(spec.attribute("string"), (text) => new Date(text)),
  size: spec.transform(port, BigInt, Number),
  when: spec.expression({ required: true }),
  raw: spec.blockList(spec.rawBlock(["name"])),
  rest: spec.remaining(),
});
type Blocks = {
  one: number;
  optional?: number;
  list: [string, number][];
  set: number[];
  map: Record<string, Record<string, number>>;
  env?: Record<string, string>;
  version: 2;
  workers: number;
  either?: boolean | string;
  hosts: string[];
  since?: Date;
  size: bigint;
  when: Expression;
  raw: Block[];
  rest: Body;
};
const { value } = decode(body, blocks);
holds<Same<typeof value, Blocks | undefined>>();

encodeBySpec(80, port);
// @ts-expect-error: the data must be of the spec's type.
encodeBySpec("80", port);
// @ts-expect-error: a map needs a label.
spec.blockMap([], port);
// @ts-expect-error: only a spec can be a field.
spec.object({ port: "number" });
