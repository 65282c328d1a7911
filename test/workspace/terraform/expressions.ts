// Cases for `table` that ask for one expression among some resources.
import { hcl } from "../../table.js";

/** Gives the makers of cases in a module with these blocks, and perhaps with more files. */
export function among(blocks, others = {}) {
  const filesFor = (expression) => ({ ...others, "main.tf": `${hcl(blocks)}locals {\nx = ${expression}\n}\n` });
  return {
    known: (expression, value) => ({
      files: filesFor(expression),
      run: "-e --modules locals/x main.tf",
      json: [value],
    }),
    unknown: (expression, err) => ({
      files: filesFor(expression),
      run: "-e --modules -r locals/x main.tf",
      out: "",
      err,
      lacks: "Warning",
      status: 3,
    }),
  };
}
