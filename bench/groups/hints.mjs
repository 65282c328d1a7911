// What hints and the facts of listed nodes cost. With -q a run looks for no names, so it is the baseline for hints.
const MISSING_NAME = "resource{!no_such_argument} | count()";
const GROUPS = "resource/* | group_by(@name)";

export const commands = {
  "a name that matches nowhere": ({ hclq, tree }) => hclq(MISSING_NAME, tree()),
  "the same without hints": ({ hclq, tree }) => hclq("-q", MISSING_NAME, tree()),
  "facts of grouped attributes": ({ hclq, tree }) => hclq(`${GROUPS} | count(items[*]/@line)`, tree()),
  "values of grouped attributes": ({ hclq, tree }) => hclq(`${GROUPS} | count(items[*]/@value)`, tree()),
};

export const ratios = [
  ["a name that matches nowhere", "the same without hints"],
  ["facts of grouped attributes", "values of grouped attributes"],
];
