// `jsondecode` and `yamldecode` as queries have them. They see the known parts of a text that is partly unknown.
import { define, type HclFunction } from "../../src/functions/define.js";
import { typed } from "../../src/functions/params.js";
import { FUNCTIONS } from "../../src/functions/table.js";
import { ANY, STRING } from "../../src/values/types.js";
import type { Encoded, Unknown, Value } from "../../src/values/value.js";
import { decodeEncoded } from "./decode-encoded.js";
import { decodeTemplate } from "./decode-template.js";

function decodePartly(text: Unknown, format: Encoded["format"]): Value | undefined {
  const { encoded } = text.facts;
  if (!encoded) return decodeTemplate(text, format);
  // JSON is YAML too, but not the other way round.
  return encoded.format === "json" || format === "yaml" ? decodeEncoded(encoded) : undefined;
}

function decoder(format: Encoded["format"]): [name: string, fn: HclFunction] {
  const name = `${format}decode`;
  const standard = FUNCTIONS.get(name) as HclFunction;
  const fn = define({
    summary: standard.summary,
    params: [typed<string | Unknown>("string", STRING, { unknown: "whole" })],
    returns: ANY,
    nullable: true,
    run(text) {
      if (typeof text === "string") return standard.run.call(this, text);
      return decodePartly(text, format) ?? text.derive(ANY);
    },
  });
  return [name, fn];
}

export const DECODERS = [decoder("json"), decoder("yaml")];
