// Texts made from grammars. `‹rule›` is one of that rule's forms, and `‹rule*›` up to three of them.
// A rule's first form ends the recursion.
import type { HclFunction, Param } from "../../src/functions/define.js";
import { FUNCTIONS } from "../../src/functions/table.js";
import type { Random } from "./random.js";

export const words = (text: string): string[] => text.split(" ");
export const forms = (text: string): string[] => text.split(" ¦ ");

function argumentForm({ type, kinds }: Param): string {
  const kind = kinds?.[0] ?? type.kind;
  if (kind === "string" || kind === "number" || kind === "any") return `‹${kind}›`;
  if (kind === "bool") return "true";
  return kind === "map" || kind === "object" ? "‹keyed›" : "‹sequence›";
}

/** Most arguments suit their parameter, so that the function gets to run. */
const callForm = ([name, { params, rest }]: [string, HclFunction]): string =>
  `${name}(${[...params, ...(rest ? [rest, rest] : [])].map(argumentForm).join(", ")})`;

export type Rules = Readonly<Record<string, readonly string[]>>;

const RULES: Rules = {
  name: words("a a a b b c tags for in if null x-y é __proto__ constructor"),
  label: words('"a" "a" "b" a "a.b" "" "\\"é" "*"'),
  gap: ["", "", "", "", " ", "\n", "/* c */", " # c\n"],
  number: words("1 0 2 3 -1 0.5 10 255 1e3 1e-7 1e21 1e400 9007199254740993 4294967296"),
  text: [
    ...words(
      "a b 1 true é e\u0301 😀 $ % $${ %%{ \\n \\\" \\\\ \\u0000 ' # , * %s %5.2f %[2]v (a)|b+ $1 YWJj UTF-16LE",
    ),
    ...[" ", "10.0.0.0/16", "fd00::/56", "2024-02-29T23:59:59Z", "1h30m", "DD MMM YYYY", "a: [1]", "{}", "../a"],
  ],
  type: forms(
    "string ¦ number ¦ bool ¦ any ¦ list(‹type›) ¦ set(‹type›) ¦ map(‹type›) ¦ tuple([‹type›, ‹type›]) ¦ " +
      "object({ a = ‹type› }) ¦ object({ a = optional(‹type›, ‹value›), b = optional(‹type›) })",
  ),
  function: [...FUNCTIONS.keys(), "provider::a::b"],
  operator: words("+ - * / % == != < >= && ||"),
  reference: words(
    "var.a var.b local.a local.b local.c a b each.value count.index a.value a.a.b unk unk_list unk_object",
  ),
  value: forms(
    '‹number› ¦ ‹number› ¦ "‹text›" ¦ "‹text*›" ¦ true ¦ false ¦ null ¦ [] ¦ {} ¦ [‹value›] ¦ [‹value›, ‹value›] ¦ ' +
      '{ a = ‹value› } ¦ { a = ‹value›, "‹text›" = ‹value› } ¦ toset([‹value›, ‹value›]) ¦ tolist([‹value›]) ¦ ' +
      "tomap({ a = ‹value› }) ¦ ‹reference›",
  ),
  string: forms('"‹text›" ¦ "‹text›" ¦ "‹text*›" ¦ ‹value›'),
  sequence: forms(
    "[] ¦ [‹value›, ‹value›] ¦ [‹string›, ‹string›] ¦ [‹number›] ¦ toset([‹string›]) ¦ [‹sequence›] ¦ ‹value›",
  ),
  keyed: forms("{} ¦ { a = ‹value›, b = ‹value› } ¦ tomap({ a = ‹sequence› }) ¦ ‹value›"),
  any: forms("‹value› ¦ ‹sequence› ¦ ‹keyed› ¦ ‹call›"),
  call: [...Array.from(FUNCTIONS, callForm), "‹function›(‹gap›‹any›,‹gap›‹any›)", "‹function›(‹value›...)"],
  step: words('.a .b [0] [1] ["a"] [‹value›] .0 .* [*]'),
  piece: forms(
    "‹text› ¦ ‹text› ¦ ${‹expression›} ¦ ${~ ‹value›‹gap›~} ¦ %{if ‹value›}‹piece*›%{ else ~}‹piece›%{endif} ¦ " +
      "%{ for a, b in ‹value› }‹piece*›%{~ endfor }",
  ),
  line: ["‹piece*›\n", "  ‹piece*›\n", "\t‹piece›\n"],
  heredoc: ["<<E\n‹line*›E\n", "<<-E\n‹line*›  E\n"],
  element: ["‹value›, ", "\n  ‹expression›,", "\n  ‹value›, # c\n", "‹gap›‹value›‹gap›,", "‹heredoc›,"],
  entry: ["‹name› = ‹value›, ", "\n  ‹name› = ‹expression›\n", '"‹piece›" : ‹value›,', "(‹value›) = ‹heredoc›"],
  expression: forms(
    '‹value› ¦ ‹value› ¦ ‹call› ¦ ‹call› ¦ "‹piece*›" ¦ (‹heredoc›) ¦ [‹element*›] ¦ {‹entry*›} ¦ (‹gap›‹expression›‹gap›) ¦ ' +
      "‹expression›‹step*› ¦ -‹expression› ¦ !‹value› ¦ ‹expression› ‹operator› ‹expression› ¦ " +
      "‹value› ? ‹expression› : ‹expression› ¦ unk_bool ? ‹value› : ‹value› ¦ [‹gap›for a in ‹expression› : ‹expression›] ¦ " +
      "{ for a, b in ‹value› :‹gap›‹value› => ‹value›... if ‹value› } ¦ { for a, b in ‹value› : a => ‹expression› }",
  ),
  item: [
    ...["‹name› = ‹expression›\n", "‹name› = ‹value› # c\n", "‹name›=‹heredoc›", "\n", "# c\n", "/* c\n*/ "],
    ...[
      "‹name› {\n‹item*›}\n",
      "‹name› ‹label› {\n‹item*›}\n",
      "‹name› ‹label› ‹label› { ‹name› = ‹value› }\n",
      "b {}\n",
    ],
  ],
  arguments: ["a = ‹value›\nb = ‹string›\nc = ‹expression›\n"],
  body: ["‹item›‹item*›", "a {\n‹item*›}\n‹item*›b {\n  tags = {‹entry*›}\n  c = [‹element*›]\n‹item›}\n"],

  nested: [
    ...["", "b {\n  a = ‹expression›\n}\n", "lifecycle {\n  ignore_changes = [a]\n}\n"],
    'dynamic "a" {\n  for_each = ‹value›\n  content {\n    b = ‹expression›\n‹nested›  }\n}\n',
    'dynamic "b" {\n  for_each = [‹value›, ‹value›]\n  iterator = a\n  labels = [‹value›]\n  content {\n‹item›}\n}\n',
  ],
  repeat: ["", "count = ‹number›\n", "count = ‹value›\n", "for_each = ‹value›\n", "for_each = { a = ‹value› }\n"],
  module: [
    'variable "a" {\n  type = ‹type›\n  default = ‹value›\n}\nvariable "b" {\n  type = ‹type›\n}\n' +
      "locals {\n  a = ‹value›\n  b = ‹expression›\n  c = ‹expression›\n}\n" +
      'resource "a" "a" {\n‹repeat›  tags = ‹expression›\n‹nested*›}\noutput "a" { value = ‹value› }\n',
  ],

  json: [
    ...forms('‹number› ¦ "‹text*›" ¦ "${‹reference›}" ¦ "‹piece›" ¦ true ¦ null ¦ [] ¦ {} ¦ [‹json›,\n‹json›]'),
    ...["‹object›", "‹object›", "‹object›", "[‹object›]"],
  ],
  key: words("a a b tags // resource variable locals dynamic content for_each type default terraform ‹text›"),
  object: ['{"‹key›": ‹json›}', '{\n  "‹key›": ‹json›,\n  "‹key›": ‹json›\n}', '{"resource": {"a": {"a": ‹json›}}}'],

  old: forms(
    '"‹text*›" ¦ 0x1F ¦ 017 ¦ ‹number› ¦ true ¦ "${‹value›}" ¦ <<E\n‹line*›E\n ¦ [‹old›, ‹old›,] ¦ {‹oldItem*›}',
  ),
  oldItem: forms("‹name› = ‹old›\n ¦ ‹label› = ‹old›, ¦ ‹name› ‹label›‹gap›{‹oldItem*›} ¦ ‹label› {\n‹oldItem*›}\n"),
  hcl1: ["‹oldItem›‹oldItem*›"],

  flow: forms(
    '‹number› ¦ ‹text› ¦ "‹text*›" ¦ ~ ¦ yes ¦ .inf ¦ 0o7 ¦ *x ¦ &x ‹flow› ¦ !!binary ‹flow› ¦ [‹flow›, ‹flow›] ¦ {‹flow›: ‹flow›}',
  ),
  mapping: forms("‹key›: ‹flow›\n ¦ ‹key›:\n  - ‹flow›\n  - a: ‹flow›\n ¦ ‹key›: |\n  ‹text›\n ¦ <<: ‹flow›\n ¦ ---\n"),
  yaml: ["‹mapping›‹mapping*›"],

  segment: words("a a b b c tags * * ** (a,b) a* resource locals variable dynamic value"),
  fact: words("@type @labels @name @kind @value @source @comment @line @address @known @refs @referrers @key @module"),
  more: words('/‹segment› /‹segment› .‹segment› :‹segment› /"‹text›" /.. [0] [-1] [*] ["a"] [‹term›] {‹test›} /‹fact›'),
  path: ["‹segment›", "‹segment›‹more*›", "**‹more›", "*‹more*›"],
  term: forms(
    "‹path› ¦ ‹fact› ¦ ‹value› ¦ '‹text›' ¦ . ¦ count(‹path›) ¦ all(‹path›) ¦ ‹function›(‹term›) ¦ [for a in ‹term› : a/b]",
  ),
  test: forms("‹path› ¦ !‹path› ¦ ‹term› = ‹term› ¦ ‹term› ‹operator› ‹term› ¦ ‹term› =~ '‹text›' ¦ ‹test› && ‹test›"),
  stage: forms(
    "‹path› ¦ ‹term› ¦ {‹fact›, b = ‹term›} ¦ select(‹test›) ¦ count() ¦ collect() ¦ last() ¦ limit(‹number›) ¦ unique() ¦ " +
      "sort_by(‹term›) ¦ group_by(‹term›) ¦ jsonpath('$..a[?(@.b)]') ¦ jsonpath('$.‹text›') ¦ $‹jsonStep*›",
  ),
  jsonStep: forms(
    '.a ¦ .* ¦ ..a ¦ ..* ¦ ["‹text›"] ¦ [‹number›] ¦ [‹number›::‹number›] ¦ ^ ¦ @string() ¦ [(@.length - 1)] ¦ ' +
      '[?@‹jsonStep*›] ¦ [?(@‹jsonStep*› ‹operator› ‹number›)] ¦ [?length(@) > 1] ¦ [?search(@, "‹text*›")]',
  ),
  query: ["‹path›", "‹path› | ‹stage›", "‹stage› | ‹stage› | ‹stage›"],

  field: forms(
    'attr "‹name›" { type = ‹type› }\n ¦ attr "a" {\ntype = ‹type›\nrequired = true\n}\n ¦ literal "c" { value = ‹value› }\n ¦ ' +
      'block "‹name›" {\n‹spec›}\n ¦ block_list "b" {\nmin_items = ‹number›\n‹spec›}\n ¦ block_set "‹name›" {\n‹spec›}\n ¦ ' +
      'block_map "‹name›" {\nlabels = ["k"]\n‹spec›}\n ¦ block_attrs "‹name›" { element_type = ‹type› }\n ¦ ' +
      'default "d" {\n‹spec›‹spec›}\n ¦ transform "t" {\n‹spec›result = ‹transform›\n}\n ¦ label "l" {\nindex = ‹number›\nname = "l"\n}\n',
  ),
  spec: [
    'attr {\nname = "a"\ntype = ‹type›\n}\n',
    "object {\n‹field*›}\n",
    "object {\n‹field›}\n",
    "array {\n‹spec*›}\n",
  ],
  transform: forms("nested ¦ upper(nested) ¦ length(nested) ¦ [nested, ‹value›] ¦ nested‹step›"),
  specFile: ["‹spec›", 'variables {\na = ‹value›\n}\nfunction "f" {\nparams = [a]\nresult = ‹expression›\n}\n‹spec›'],
};

/** @param own The rules of one target. They hide the common ones of the same name. */
export function generated(random: Random, rule: string, own: Rules = {}, depth = 3 + random.below(6)): string {
  const choices = (own[rule] ?? RULES[rule]) as readonly string[];
  const form = random.pick(choices);
  return (depth > 0 || !form.includes("‹") ? form : (choices[0] as string)).replace(
    /‹(\w+)(\*?)›/g,
    (_, inner: string, many: string) => {
      const make = (): string => generated(random, inner, own, depth - 1);
      return many ? random.upTo(depth > 0 ? 3 : 1, make).join("") : make();
    },
  );
}
