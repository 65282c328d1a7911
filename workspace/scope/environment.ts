// The values of `env.NAME`: dotenv files, which the `dotenv` package reads, and the environment.
import packages from "../../src/base/packages.cjs";
import { normalize } from "../../src/base/unicode.js";

/**
 * The package drops `__proto__` and any name with a character such as `ö` or `/`. It also reads `NOTE:` as an
 * assignment whose value is the next line. So each character that is no part of the syntax reaches it spelled as
 * `_hex_`, which it accepts in a name.
 */
const encode = (text: string): string =>
  text.replace(/[^A-Za-z0-9 \t\r\n=#'"`\\]/g, (unit) => `_${unit.charCodeAt(0).toString(16)}_`);

const decode = (text: string): string =>
  text.replace(/_([0-9a-f]+)_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));

/** The variables that the text of a dotenv file sets. A line that is no assignment is passed over. */
export function parseDotenv(text: string): Record<string, string> {
  const withoutBom = text.replace(/^\ufeff/, "");
  // The package's default parser takes quadratic time on a run of blank lines.
  const variables = packages.dotenv().parse(encode(withoutBom), { fast: true });
  return Object.fromEntries(Object.entries(variables).map(([name, value]) => [decode(name), decode(value)]));
}

/** What `env` holds: the texts of dotenv files in order, and over them the variables of an environment. */
export function environmentOf(
  dotenvs: readonly string[],
  variables: Readonly<Record<string, string | undefined>> = {},
): Map<string, string> {
  const environment = new Map<string, string>();
  for (const layer of [...dotenvs.map(parseDotenv), variables]) {
    for (const [name, value] of Object.entries(layer)) {
      if (value !== undefined) environment.set(name, normalize(value));
    }
  }
  return environment;
}
