// Flags of jq, yq and Terraform that hclq lacks, each with what does its job here.

const TABLE: readonly (readonly [spellings: string, advice: string])[] = [
  ["-n --null-input", "For a value that needs no input, run hclq eval EXPRESSION."],
  ["--argjson", "Pass --arg NAME=JSON, and write jsondecode($NAME) in the query."],
  ["--slurpfile", 'Pass --arg NAME="$(cat FILE)", and write jsondecode($NAME) in the query.'],
  ["--rawfile", 'Pass --arg NAME="$(cat FILE)", and write $NAME in the query.'],
  ["--args --jsonargs", "Pass each value as --arg NAME=TEXT."],
  ["--slurp", 'For one list of all results, end the query with "| collect()".'],
  ["--raw-output --join-output", "Write -r."],
  ["--raw-output0 --nul-output", "Write -0."],
  ["--compact-output", "Write -c."],
  ["--exit-status", "The status is always 1 if nothing matched. To test a value, write select(…)."],
  [
    "-S --sort-keys",
    'Keys keep the order of the file. For JSON with sorted keys, write -r and "| jsonencode(@value)".',
  ],
  ["-I --indent --tab", "-o json is indented by two spaces, and -c not at all."],
  ["-C --color-output --colors", "Write --color always."],
  ["-M --monochrome-output --no-colors --no-color -no-color", "Write --color never."],
  ["-y -Y -P --yaml-output --prettyPrint", "Write -o yaml."],
  ["--output-format", "Write -o FORMAT."],
  ["-p --input-format", "Write --syntax native, json or hcl1. To read YAML, run hclq convert --to hcl FILE first."],
  ["-json", "For output in JSON, write -o json."],
  ["-chdir --chdir", "Give the directory as a path: hclq QUERY DIR."],
  ["-recursive --recursive", "A directory is always walked to any depth. --max-depth 1 stays in it."],
  ["-write --write", "To write the files, pass -i."],
];

/** What to do in the place of another program's flag. `written` has its dashes. */
export const adviceForForeignFlag = (written: string): string | undefined =>
  TABLE.find(([spellings]) => spellings.split(" ").includes(written))?.[1];
