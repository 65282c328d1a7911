// Random configurations as trees of typed expressions, so that an edit can put any expression in the place of another.

/** In a form, a capital letter between `<` and `>` is an expression of that type: String, Number, Bool, List or Map. */
const FORMS = {
  S: [
    '"${<S>}-${<S>}"',
    '"%{ if <B> }y${<S>}%{ endif }"',
    '"%{ for v in <L> }${v},%{ endfor }"',
    "upper(<S>)",
    "(<B> ? <S> : <S>)",
    'join("+", <L>)',
    'lookup(<M>, "p", <S>)',
    "lookup(<M>, <S>, <S>)",
    "try(<L>[1], <S>)",
    'try(<M>["q"], <S>)',
    "element(concat(<L>, [<S>]), <N>)",
    "[<S>, <S>][<N> % 2]",
    "{ p = <S>, q = <S> }.q",
    "jsonencode(<M>)",
    "tostring(<N>)",
    'coalesce(<S>, "z")',
    'templatefile("${path.module}/t.tftpl", { p = <S>, q = <L> })',
    "sensitive(<S>)",
  ],
  N: ["length(<L>)", "length(<M>)", "(<N> + <N>)", "(<B> ? <N> : <N>)", "max([<N>, <N>]...)"],
  B: ["(<S> == <S>)", "(<N> > <N>)", "!<B>", "(<B> && <B>)", "contains(<L>, <S>)", 'can(<M>["p"])'],
  L: [
    "[<S>, <S>]",
    "concat(<L>, <L>)",
    "flatten([<L>, [<S>]])",
    '[for v in <L> : "${v}${<S>}"]',
    "[for i, v in <L> : v if i < <N>]",
    '[for k, v in <M> : "${k}=${v}" if <B>]',
    "[{ a = <S>, b = <S> }][*].b",
    "tolist(toset(<L>))",
    "(<B> ? <L> : <L>)",
    "values(<M>)",
    "reverse(<L>)",
  ],
  M: [
    "{ p = <S>, q = <S> }",
    "merge(<M>, <M>)",
    "{ (<S>) = <S> }",
    "{ for k, v in <M> : k => upper(v) }",
    'zipmap(["p", "r"], [<S>, <S>])',
    "(<B> ? <M> : <M>)",
  ],
};

const LITERALS = {
  S: ['"a"', '"b"', '"p"'],
  N: ["0", "1", "2"],
  B: ["true", "false"],
  L: ['["a"]', '["b", "a"]'],
  M: ['{ p = "a" }', '{ q = "b" }'],
};

const TYPES = { S: "string", N: "number", B: "bool", L: "list(string)", M: "map(string)" };

const KINDS = Object.keys(TYPES);

/** The names that an expression may use, by type. */
const namesOf = (outer, more) =>
  Object.fromEntries(KINDS.map((kind) => [kind, [...(outer[kind] ?? []), ...(more[kind] ?? [])]]));

const each = (name) => Object.fromEntries(KINDS.map((kind) => [kind, [name(kind)]]));

export function expression(random, kind, names, depth) {
  const leaves = random.oneIn(3) ? LITERALS[kind] : [...LITERALS[kind].slice(0, 1), ...names[kind]];
  const form = depth === 0 || random.oneIn(3) ? random.pick(leaves) : random.pick(FORMS[kind]);
  return { kind, names, parts: filled(random, form, names, depth - 1) };
}

function filled(random, form, names, depth) {
  return form
    .split(/<([SNBLM])>/)
    .map((part, index) => (index % 2 === 0 ? part : expression(random, part, names, depth)));
}

export const textOf = (parts) => parts.map((part) => (typeof part === "string" ? part : textOf(part.parts))).join("");

export const expressionsIn = (parts) =>
  parts.flatMap((part) => (typeof part === "string" ? [] : [part, ...expressionsIn(part.parts)]));

/** The text of a block, with expressions that may use some names in it and further names inside an instance. */
function repeated(random, head, body, names) {
  const [repetition, inner] = random.pick([
    ["", {}],
    ["", {}],
    ["count = <N>", { N: ["count.index"] }],
    ["for_each = <M>", { S: ["each.key", "each.value"] }],
    ["for_each = toset(<L>)", { S: ["each.value"] }],
  ]);
  const own = namesOf(names, inner);
  return [...filled(random, `${head} {\n${repetition}\n`, names, 1), ...body(own), "}\n"];
}

function resource(random, name, names) {
  const body = (own) => [
    ...filled(random, `input = <${random.pick(KINDS)}>\n`, own, 2),
    ...(random.oneIn(2)
      ? []
      : [
          ...filled(random, 'dynamic "rule" {\nfor_each = <L>\n', own, 1),
          ...filled(random, "content { v = <S> }\n}\n", namesOf(own, { S: ["rule.value"] }), 1),
        ]),
  ];
  return repeated(random, `resource "terraform_data" "${name}"`, body, names);
}

const locals = (random, names) =>
  filled(random, `locals {\n${KINDS.map((kind) => `${kind} = <${kind}>\n`).join("")}}\n`, names, 1);

const variables = (line) =>
  KINDS.map((kind) => `variable "${kind}" {\ntype = ${TYPES[kind]}\n${line(kind)}\n}\n`).join("");

/** A resource for each local, so that an edit to it has an effect of its own. */
const USERS = KINDS.map((kind) => `resource "terraform_data" "of_${kind}" { input = local.${kind} }\n`).join("");

/** The parts of each file. The root's variables have no values, and `x.p` and `x.q` are known only to their provider. */
export function configuration(random) {
  const unknowns = namesOf(
    each((kind) => `var.${kind}`),
    { S: ["x.p.id", "x.q.id", "terraform.workspace", "var.secret"] },
  );
  const ofRoot = namesOf(
    unknowns,
    each((kind) => `local.${kind}`),
  );
  const ofInputs = namesOf(
    each((kind) => `var.${kind}`),
    { S: ["var.O.p", "var.O.q"] },
  );
  const ofModule = namesOf(
    ofInputs,
    each((kind) => `local.${kind}`),
  );
  const call = (own) => {
    const given = KINDS.filter(() => !random.oneIn(4)).map((kind) => `${kind} = <${kind}>\n`);
    return filled(
      random,
      `source = "./m"\n${given.join("")}O = ${random.pick(["{ p = <S> }", "{ p = <S>, q = <S> }", "merge({ p = <S> }, <M>)"])}\n`,
      own,
      1,
    );
  };
  const none = namesOf({}, {});
  const template = (names) => filled(random, "${<S>}:${length(q)}", names, 0);
  return {
    "things.tf": [
      'resource "x" "p" {}\nresource "x" "q" {}\n',
      variables(() => ""),
      ...filled(random, 'variable "secret" {\nsensitive = true\ndefault = <S>\n}\n', none, 0),
    ],
    "users.tf": [USERS],
    "m/users.tf": [USERS],
    "locals.tf": locals(random, unknowns),
    "main.tf": [
      ...['module "once" {\n', ...call(ofRoot), "}\n"],
      ...repeated(random, 'module "many"', call, ofRoot),
      ...resource(random, "a", namesOf(ofRoot, { S: ["module.once.S"], L: ["module.once.L"] })),
    ],
    "t.tftpl": template(namesOf({}, { S: ["p"] })),
    "m/t.tftpl": template(namesOf({}, { S: ["p"] })),
    "m/variables.tf": filled(
      random,
      `${variables((kind) => `default = <${kind}>`)}variable "O" {\ntype = object({ p = string, q = optional(string, <S>) })\n}\n`,
      none,
      0,
    ),
    "m/main.tf": [
      ...locals(random, ofInputs),
      ...resource(random, "b", ofModule),
      ...filled(random, 'output "S" { value = <S> }\noutput "L" { value = <L> }\n', ofModule, 1),
    ],
  };
}
