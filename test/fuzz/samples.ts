// The project's own examples, test vectors and documented queries, to be mutated.
import { readdirSync, readFileSync } from "node:fs";

const root = new URL("../../", import.meta.url);
const read = (path: string): string => readFileSync(new URL(path, root), "utf8");

const filesIn = (folder: string, name: RegExp): string[] =>
  readdirSync(new URL(folder, root), { recursive: true, encoding: "utf8" })
    .filter((path) => name.test(path))
    .sort()
    .map((path) => read(`${folder}/${path}`));

const vectors = (name: string, field: string): string[] =>
  read(`test/fixtures/vectors/${name}.jsonl`)
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line)[field]);

export const TERRAFORM = filesIn("examples", /\.tf$/);
export const NATIVE = [...filesIn("examples", /\.(tf|tfvars|hcl|hcldec)$/), ...vectors("syntax", "hcl")];
export const JSON_FILES = filesIn("examples", /\.json$/);
export const EXPRESSIONS = [...vectors("expressions", "expr"), ...vectors("functions", "expr")];
export const QUERIES = filesIn("docs", /\.md$/).flatMap((page) =>
  Array.from(page.matchAll(/^\$ hclq (?:-\S+ )*'([^']+)'/gm), ([, query]) => query as string),
);
