// What the cases of Terragrunt have in common. Their expected values are those of Terragrunt 1.0.6.

/** An `include` of root.hcl, one folder up. */
export const include = (strategy = "shallow", more = "") =>
  `include "root" { path = "../root.hcl"; merge_strategy = "${strategy}"; ${more} }`;

/** A query of the unit in the folder `u`, with the whole case as the root. */
export const onUnit = (query, ...flags) => ["-e", "--root", ".", ...flags, query, "u"];

/** A case in which a query can say neither yes nor no. */
export const undecided = (files, run, err = "") => ({
  files,
  run: ["-r", "--default", "none", ...run],
  out: "",
  err,
  status: 3,
});

export const generate = (name, path, contents, more = 'if_exists = "overwrite"') =>
  `generate "${name}" {\npath = "${path}"\n${more}\ncontents = <<END\n${contents}\nEND\n}\n`;
