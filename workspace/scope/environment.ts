import { parseEnv } from "node:util";
import { normalize } from "../../src/base/unicode.js";

/** The variables that the text of a dotenv file sets. */
export const parseDotenv = (text: string): Record<string, string> =>
  parseEnv(text.replace(/^\ufeff/, "")) as Record<string, string>;

/** What `env` holds: the texts of dotenv files in order, and over them the variables of an environment. */
export function environmentOf(
  dotenvs: readonly string[],
  variables: Readonly<Record<string, string | undefined>> = {},
): Map<string, string> {
  const layers = [...dotenvs.map(parseDotenv), variables];
  const entries = layers.flatMap((layer) => Object.entries(layer) as [string, string | undefined][]);
  return new Map(entries.flatMap(([name, value]) => (value === undefined ? [] : [[name, normalize(value)] as const])));
}
