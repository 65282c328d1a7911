import { generated, type Rules } from "./grammars.js";
import type { Random } from "./random.js";

const FRAGMENTS = [
  ..."{}[]()\"'\\$%~=:,.*?!-+<>&|/#@;_ \t\n\n\r0\0\u00a0\ufeff\u0301\u2028é名😀",
  ...'${ %{ $${ %%{ ~} ${~ => ... :: == && /* */ // \r\n <<E\n <<-E\n \nE\n \\u \\" [*] .* .0 1e 1.'.split(" "),
  ..."for ,in , if ,null,true,%{if a},%{else},%{endif},dynamic ,__proto__,constructor".split(","),
];

type Mutation = (random: Random, text: string, at: number, other: string) => string;

const stretch = (random: Random, text: string, at: number): string => text.slice(at, at + 1 + random.below(12));

const linesOf = (text: string): string[] => text.split(/(?<=\n)/);

const MUTATIONS: readonly Mutation[] = [
  (random, text, at) => text.slice(0, at) + random.pick(FRAGMENTS) + text.slice(at),
  (random, text, at) => text.slice(0, at) + random.pick(FRAGMENTS) + text.slice(at + 1),
  (_, text, at) => text.slice(0, at) + text.slice(at + 1),
  (random, text, at) => text.slice(0, at) + text.slice(at + random.below(12)),
  (random, text, at) => text.slice(0, at) + stretch(random, text, at) + text.slice(at),
  (random, text, at, other) => text.slice(0, at) + stretch(random, other, random.below(other.length)) + text.slice(at),
  (random, text, at, other) => text.slice(0, at) + other.slice(random.below(other.length)),
  (random, text) => {
    const lines = linesOf(text);
    lines.splice(random.below(lines.length), random.below(2), ...random.upTo(1, () => random.pick(lines)));
    return lines.join("");
  },
  (random, text) => text.replace(/ /g, () => (random.oneIn(8) ? random.pick(["", "\t", "  ", " /* c */ "]) : " ")),
  (random, text) => text.replace(/\n/g, () => (random.oneIn(4) ? random.pick([" # c\n", "\n\n", "\n# c\n"]) : "\n")),
  (_, text) => text.replace(/\r?\n/g, "\r\n"),
  (_, text) => text.trimEnd(),
];

/** One of the texts with a few changes. It holds no half of a surrogate pair, as no file can. */
export function mutated(random: Random, texts: readonly string[]): string {
  let text = random.pick(texts);
  for (let left = 1 + random.below(3); left > 0; left--) {
    text = random.pick(MUTATIONS)(random, text, random.below(text.length + 1), random.pick(texts));
  }
  return text.replace(/\p{Surrogate}/gu, "");
}

/** Makes the texts of a target with rules of its own. A few are mutated. */
export function textsOf(own: Rules): (random: Random, rule: string) => string {
  return (random, rule) => {
    const text = generated(random, rule, own);
    return random.oneIn(6) ? mutated(random, [text]) : text;
  };
}

/** A shorter text that still fails, by leaving out ever smaller stretches. */
export async function shrunk(text: string, fails: (text: string) => Promise<boolean>): Promise<string> {
  let characters = [...text];
  for (let size = characters.length >> 1; size > 0; size = size > 8 ? size >> 1 : size - 1) {
    for (let at = 0; at < characters.length; ) {
      const shorter = characters.toSpliced(at, size);
      if (await fails(shorter.join(""))) characters = shorter;
      else at += size > 8 ? size : 1;
    }
  }
  return characters.join("");
}
