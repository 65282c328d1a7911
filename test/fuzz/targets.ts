// What is fuzzed: how a case is made, and the laws that hold for any case.

import assert from "node:assert/strict";
import { edit, evaluate, format, isKnown, parse, query, queryFiles, stringify } from "../../index.js";
import { Source } from "../../src/diagnostics/source.js";
import { readJson } from "../../src/syntax/json-grammar.js";
import { valueText } from "../../src/write/value-text.js";
import { UNKNOWNS } from "../src/eval/outcome.js";
import { outline } from "../src/syntax/trees.js";
import { configFile } from "./config-file.js";
import { gitOutput } from "./git-output.js";
import { generated } from "./grammars.js";
import { ignoreComments } from "./ignore-comments.js";
import {
  assertParses,
  assertSameValues,
  assertStatusFits,
  checkConversions,
  checkRoundTrip,
  command,
  knownValues,
  place,
  sound,
} from "./laws.js";
import { mutated } from "./mutate.js";
import type { Random } from "./random.js";
import { EXPRESSIONS, JSON_FILES, NATIVE, QUERIES, TERRAFORM } from "./samples.js";
import { terragrunt } from "./terragrunt.js";

/** A case is named texts, so that it can be printed and shrunk. */
export type Case = Readonly<Record<string, string>>;

export interface Target {
  make(random: Random): Case;
  /** Throws if a law is broken. */
  check(given: Case): void | Promise<void>;
}

/** From a grammar, from a grammar and then mutated, or a mutated sample. */
function textFor(random: Random, rule: string, samples: readonly string[] = []): string {
  if (samples.length > 0 && random.oneIn(3)) return mutated(random, samples);
  const text = generated(random, rule);
  return random.oneIn(3) ? mutated(random, [text]) : text;
}

/** The first of a few attempts that parses. */
function validText(random: Random, file: string): string {
  for (let attempt = 0; attempt < 20; attempt++) {
    const text = file.endsWith(".json")
      ? textFor(random, "object", JSON_FILES)
      : textFor(random, random.pick(["body", "module"]), TERRAFORM);
    if (parse(text, { file }).diagnostics.length === 0) return text;
  }
  return "";
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text.replace(/^\ufeff/, ""));
    return true;
  } catch {
    return false;
  }
}

const VARIABLES = {
  ...UNKNOWNS,
  a: { a: { b: [1] }, value: "v" },
  b: ["x", 2],
  var: { a: "1", b: null },
  local: { a: [{ a: 1 }, { a: "b" }], b: true, c: {} },
  each: { value: UNKNOWNS.unk_string },
  count: { index: 0 },
};

/** What the unknown variables may turn out to be. */
const SETTLED = {
  unk: "1",
  unk_bool: true,
  unk_list: evaluate('tolist(["a", "a"])').value,
  unk_object: { a: "a", b: 1 },
  each: { value: "a" },
};

const FORMATS = "hcl raw json yaml jsonl table markdown csv tsv paths env github tfvars".split(" ");

const EDITS = new Map(
  Object.entries({
    set: (path: string, value: string) => ({ set: path, value }),
    expression: (path: string, expression: string) => ({ set: path, expression }),
    create: (path: string, expression: string) => ({ set: path, expression, create: true }),
    delete: (path: string) => ({ delete: path }),
    rename: (path: string, to: string) => ({ rename: path, to, refs: true }),
    append: (path: string, hcl: string) => ({ append: path, hcl }),
  }),
);

export const TARGETS: Readonly<Record<string, Target>> = {
  native: {
    make: (random) => ({ text: textFor(random, "body", NATIVE) }),
    check({ text }) {
      const { body, diagnostics } = parse(text, { file: "a.tf" });
      if (!sound(diagnostics, { "a.tf": text })) return;
      // HashiCorp's layout joins a number and a dotted index, `1. 3` or `1. e3`, into one number.
      if (/\d(?:\s+\.\s*|\.\s+)(?:[eE]-?)?\d/.test(text)) return;
      // A number with millions of digits is past the limit on text, so `outline` cannot print it.
      if (/\d[eE][+-]?\d{7}/.test(text)) return;
      const formatted = format(text).text;
      assertParses(formatted, "a.tf", "the formatted text");
      assert.equal(format(formatted).text, formatted, "fmt twice is not fmt once");
      assert.equal(outline(parse(formatted).body), outline(body), "fmt changes the meaning");
      checkConversions(text, "a.tf", "native");
      checkRoundTrip(text);
    },
  },
  roundTrip: {
    make: (random) => ({ text: textFor(random, "arguments") }),
    check: ({ text }) => checkRoundTrip(text),
  },
  json: {
    make: (random) => ({ text: textFor(random, "object", JSON_FILES) }),
    check({ text }) {
      const { value, diagnostics } = readJson(new Source("a.json", text, "json"));
      if (diagnostics[0]?.summary !== "Invalid number")
        assert.equal(Boolean(value), isJson(text), "JSON.parse differs");
      for (const file of ["a.tf.json", "a.json"]) {
        sound(query(text, "**", { file, effective: true }).diagnostics, { [file]: text });
        checkConversions(text, file, "json");
      }
    },
  },
  hcl1: {
    make: (random) => ({ text: textFor(random, "hcl1", TERRAFORM) }),
    check({ text }) {
      sound(query(text, "**", { file: "a.hcl", syntax: "hcl1" }).diagnostics, { "a.hcl": text });
      checkConversions(text, "a.hcl", "hcl1");
    },
  },
  yaml: {
    make: (random) => ({ text: textFor(random, "yaml") }),
    check: ({ text }) => checkConversions(text, "a.yaml", "yaml"),
  },
  evaluate: {
    make: (random) => ({ text: textFor(random, random.pick(["expression", "call"]), EXPRESSIONS) }),
    check({ text }) {
      const { value, diagnostics } = evaluate(text, { variables: VARIABLES });
      if (!sound(diagnostics, { "<expression>": text }) || !isKnown(value)) return;
      const again = evaluate(valueText(value));
      assert.equal(stringify(again.value), stringify(value), "a value, written and read again, differs");
      const settled = evaluate(text, { variables: { ...VARIABLES, ...SETTLED } });
      if (settled.diagnostics.length > 0 || !isKnown(settled.value)) return;
      // As in HCL, a conditional converts its result only once the type of its other branch is known.
      const [before, after] = [value, settled.value].map((each) => stringify(each).replaceAll('"', ""));
      assert.equal(after, before, "a known value depends on an unknown one");
    },
  },
  effective: {
    make: (random) => ({ text: textFor(random, "module", TERRAFORM) }),
    async check({ text }) {
      const options = { file: "main.tf", effective: true, instances: true };
      // Where each of a thousand instances refers to all of them, there are a million results.
      sound(query(text, "** | limit(5000)", options).diagnostics, { "main.tf": text });
      place.write("main.tf", text);
      const { status, stdout } = await command("-e", "--instances", "--why", ".", "main.tf");
      assertStatusFits(status, queryFiles(`${place.path}/main.tf`, ".", options), "hcl");
      if (status !== 0) return;
      assertParses(stdout, "main.tf", "the effective document");
      // A dynamic block that is at fault stays as written, without the values of the iterators around it.
      const { stdout: printed, stderr } = await command("-e", ".", "main.tf");
      // In a block that has no instances, such a fault gets no warning.
      const strays = "*{@name !~ '^(for_each|iterator|labels|content)$'}";
      const malformed = query(text, `**/dynamic{length(@labels) != 1 || count(content) != 1 || ${strays}}`).results;
      // One that is left with labels, or with a known collection, may be at fault in another way, as with a null label.
      const stuck = query(text, "**/dynamic{labels || for_each/@known}", { file: "main.tf", effective: true }).results;
      if (/^Warning: .*dynamic/im.test(stderr) || malformed.length + stuck.length > 0) return;
      // What native syntax cannot hold is lost, with this warning.
      if (stderr.includes("Warning: Printed as a comment")) return;
      const effective = (from: string) => knownValues(from, "main.tf", { effective: true });
      assertSameValues(effective(text), effective(printed), "printing the effective document");
    },
  },
  query: {
    make: (random) => ({
      text: validText(random, "main.tf"),
      source: textFor(random, "query", QUERIES),
      output: random.pick(FORMATS),
    }),
    async check({ text, source, output }) {
      sound(query(text, source, { file: "main.tf" }).diagnostics, { "main.tf": text, "<query>": source });
      place.write("main.tf", text);
      const { status, stdout } = await command("query", "-e", "-o", output, "--", source, "main.tf");
      assertStatusFits(status, queryFiles(`${place.path}/main.tf`, source, { effective: true }), output);
      if (status === 0 && output === "json") JSON.parse(stdout);
      if (status === 0 && output === "tfvars") sound(parse(stdout).diagnostics, {});
    },
  },
  address: {
    make(random) {
      const file = random.pick(["main.tf", "main.tf", "main.tf.json"]);
      return { file, text: validText(random, file) };
    },
    check({ file, text }) {
      const { body } = parse(text, { file });
      for (const { address } of query(body, "**").results.slice(0, 30)) {
        const { results, undecided } = query(body, address as string);
        // The place of an unknown element in a set is undecided.
        if (results.length === 0 && undecided.length > 0) continue;
        const found = results.map((result) => result.address);
        assert.deepEqual(found, [address], `an address selects something else\n${address}`);
      }
    },
  },
  ignoreComments,
  configFile,
  terragrunt,
  gitOutput,
  spec: {
    make: (random) => ({ spec: textFor(random, "specFile"), text: validText(random, "a.hcl") }),
    async check({ spec, text }) {
      place.write("spec.hcldec", spec);
      place.write("a.hcl", text);
      const { status, stdout } = await command("decode", "--spec", "spec.hcldec", "--with-type", "a.hcl");
      assert.notEqual(status, 1, "decode has the status of a query without a match");
      if (status === 0) JSON.parse(stdout);
      else assert.equal(stdout, "", "decode prints a value although it fails");
    },
  },
  edit: {
    make(random) {
      const file = random.pick(["main.tf", "main.tf", "main.tf.json"]);
      const written = validText(random, file);
      const text = random.oneIn(2) ? format(written).text : written;
      const addresses = query(text, "**", { file }).results.map(({ address }) => address as string);
      const path = addresses.length === 0 || random.oneIn(4) ? generated(random, "path") : random.pick(addresses);
      const kind = random.pick([...EDITS.keys()]);
      const rule = { set: "line", rename: "name", append: random.pick(["item", "value"]) }[kind] ?? "expression";
      return { file, text, kind, path: kind === "create" ? `${path}.b` : path, given: textFor(random, rule) };
    },
    check({ file, text, kind, path, given }) {
      const change = EDITS.get(kind)?.(path, given) ?? [];
      const result = edit(text, change, { file });
      if (!sound(result.diagnostics, { "<query>": path }) || result.matched === 0) {
        return assert.equal(result.text, text, "a failed edit changes the text");
      }
      assertParses(result.text, file, "the edited text");
      if (kind === "set" && result.matched === 1 && /^[\w.]+$/.test(path)) {
        const { results } = query(result.text, path, { file });
        // A number or a bool keeps its type, and a heredoc takes the line ends of its file.
        const texts = results.map(({ value }) => (typeof value === "string" ? value : given));
        const plain = (each: string): string => each.normalize().replaceAll("\r", "");
        assert.deepEqual(texts.map(plain), [plain(given)], "set does not give the value");
      }
      if (file === "main.tf" && format(text).text === text) {
        assert.equal(format(result.text).text, result.text, "an edit undoes the formatting");
      }
    },
  },
};
