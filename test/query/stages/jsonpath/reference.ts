// Random JSONPaths, each with its text and its meaning by RFC 9535 on plain data. The meaning is never parsed from the text.
import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);

const KEYS = ["a", "a", "b", "b", "0", "-1", "", "*", "a,b", "a^", "~", "it's", '"', "$", "@", ";", ")]", "\\\n"];
const SCALARS = [0, 1, 2, -1.5, "", "1", "a", "ab", "😀", "\uff5e", true, false, null];

export const { document } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, pick(...SCALARS), tie("document"), tie("document")),
  document: fc.oneof(
    fc.array(tie("value"), { maxLength: 4 }),
    fc.array(fc.tuple(pick(...KEYS), tie("value")), { maxLength: 5 }).map(Object.fromEntries),
  ),
}));

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const childrenOf = (value) => (typeof value === "object" && value !== null ? Object.values(value) : []);
const memberOf = (key) => (value) => (isObject(value) && key in value ? [value[key]] : []);
const selfAndBelow = (value) => [value, ...childrenOf(value).flatMap(selfAndBelow)];

const gap = pick("", "", "", " ", "\n\t");
const quoted = (text) =>
  pick(JSON.stringify(text), `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`);

const name = pick(...KEYS).chain((key) => quoted(key).map((text) => ({ text, select: memberOf(key) })));

const index = fc.integer({ min: -4, max: 3 }).map((position) => ({
  text: String(position),
  select: (value) => (Array.isArray(value) && value.at(position) !== undefined ? [value.at(position)] : []),
}));

/** Walks from the start towards the end, far past the array, and keeps the positions that lie in it. */
function sliced(array, start, end, step = 1) {
  const fromStart = (bound) => (bound < 0 ? bound + array.length : bound);
  const found = [];
  if (step > 0) {
    for (let at = Math.max(0, fromStart(start ?? 0)); at < fromStart(end ?? 99); at += step) found.push(array[at]);
  } else if (step < 0) {
    const first = Math.min(array.length - 1, fromStart(start ?? 99));
    for (let at = first; at > fromStart(end ?? -99); at += step) found.push(array[at]);
  }
  return found.filter((element) => element !== undefined);
}

const bound = fc.option(fc.integer({ min: -5, max: 5 }), { nil: undefined, freq: 3 });
const slice = fc.tuple(bound, bound, pick(undefined, 1, 2, 0, -1, -1, -2), gap).map(([start, end, step, space]) => ({
  text: [start, end, step].join(`${space}:${space}`),
  select: (value) => (Array.isArray(value) ? sliced(value, start, end, step) : []),
}));

const wildcard = fc.constant({ text: "*", select: childrenOf });

function bracketed(selectors, space = "") {
  return {
    text: `[${space}${selectors.map(({ text }) => text).join(`${space},${space}`)}${space}]`,
    select: (value, root) => selectors.flatMap(({ select }) => select(value, root)),
  };
}

const dotted = pick("a", "b", "*").map((word) => ({
  text: `.${word}`,
  select: word === "*" ? childrenOf : memberOf(word),
}));

const descending = ({ text, select }) => ({
  text: `..${text.replace(/^\./, "")}`,
  select: (value, root) => selfAndBelow(value).flatMap((each) => select(each, root)),
});

function query(origin, segments) {
  function select(current, root) {
    let values = [origin === "$" ? root : current];
    for (const segment of segments) values = values.flatMap((value) => segment.select(value, root));
    return values;
  }
  return { text: origin + segments.map(({ text }) => text).join(""), select };
}

/** `undefined` stands for the RFC's Nothing. */
function equal(a, b) {
  if (Array.isArray(a) !== Array.isArray(b) || isObject(a) !== isObject(b)) return false;
  if (!Array.isArray(a) && !isObject(a)) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => equal(a[key], b[key]));
}

function less(a, b) {
  if (typeof a === "string" && typeof b === "string") return Buffer.compare(Buffer.from(a), Buffer.from(b)) < 0;
  return typeof a === "number" && typeof b === "number" && a < b;
}

const RELATIONS = {
  "==": equal,
  "!=": (a, b) => !equal(a, b),
  "<": less,
  "<=": (a, b) => less(a, b) || equal(a, b),
  ">": (a, b) => less(b, a),
  ">=": (a, b) => less(b, a) || equal(a, b),
};

function lengthOf(value) {
  if (typeof value === "string") return [...value].length;
  return Array.isArray(value) || isObject(value) ? childrenOf(value).length : undefined;
}

const onlyValue = (values) => (values.length === 1 ? values[0] : undefined);

/** With `descends`, paths have `..` too. */
export function paths({ descends }) {
  const origin = pick("@", "@", "@", "$");
  const oneStep = fc.oneof(name, index).map((selector) => bracketed([selector]));
  const singular = fc
    .tuple(origin, fc.array(oneStep, { maxLength: 2 }))
    .map(([from, segments]) => query(from, segments))
    .map(({ text, select }) => ({ text, value: (...at) => onlyValue(select(...at)) }));

  const { segment } = fc.letrec((tie) => {
    const inner = fc.tuple(origin, fc.array(tie("segment"), { maxLength: 2 })).map((parts) => query(...parts));
    const operand = fc.oneof(
      singular,
      singular,
      pick(...SCALARS).map((value) => ({ text: JSON.stringify(value), value: () => value })),
      singular.map(({ text, value }) => ({ text: `length(${text})`, value: (...at) => lengthOf(value(...at)) })),
      inner.map(({ text, select }) => ({ text: `count(${text})`, value: (...at) => select(...at).length })),
      inner.map(({ text, select }) => ({ text: `value(${text})`, value: (...at) => onlyValue(select(...at)) })),
    );
    const comparison = fc.tuple(operand, pick(...Object.keys(RELATIONS)), operand, gap).map(([a, sign, b, space]) => ({
      text: [a.text, sign, b.text].join(space),
      holds: (...at) => RELATIONS[sign](a.value(...at), b.value(...at)),
    }));
    const pattern = fc
      .tuple(pick("match", "search"), singular, pick("a", ".", "a.*", "[^a]|b"))
      .map(([use, of, source]) => ({
        text: `${use}(${of.text}, '${source}')`,
        holds: (...at) =>
          typeof of.value(...at) === "string" &&
          new RegExp(use === "match" ? `^(?:${source})$` : source, "u").test(of.value(...at)),
      }));
    const test = fc.oneof(
      { maxDepth: 2, depthIdentifier: "path" },
      comparison,
      inner.map(({ text, select }) => ({ text, holds: (...at) => select(...at).length > 0 })),
      pattern,
      tie("test").map(({ text, holds }) => ({ text: `!(${text})`, holds: (...at) => !holds(...at) })),
      fc.tuple(tie("test"), tie("test"), tie("test")).map(([a, b, c]) => ({
        text: `(${a.text} || ${b.text} && ${c.text})`,
        holds: (...at) => a.holds(...at) || (b.holds(...at) && c.holds(...at)),
      })),
    );
    const filter = fc.tuple(tie("test"), gap).map(([{ text, holds }, space]) => ({
      text: `?${space}${text}`,
      select: (value, root) => childrenOf(value).filter((child) => holds(child, root)),
    }));
    const selector = fc.oneof({ maxDepth: 2, depthIdentifier: "path" }, name, index, slice, wildcard, filter, filter);
    const brackets = fc.tuple(fc.array(selector, { minLength: 1, maxLength: 2 }), gap).map((all) => bracketed(...all));
    const child = fc.oneof(brackets, brackets, brackets, dotted);
    return { test, segment: descends ? fc.oneof(child, child.map(descending)) : child };
  });
  return fc.array(segment, { minLength: 1, maxLength: 2 }).map((segments) => query("$", segments));
}
