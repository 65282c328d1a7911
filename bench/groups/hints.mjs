// What hints and the facts of listed nodes cost. A name is watched only until it has matched.
const MISSING_NAME = "resource{!no_such_argument} | count()";
const GROUPS = "resource/* | group_by(@name)";

export const commands = {
  "a name that matches nowhere": ({ hclq, tree }) => hclq(MISSING_NAME, tree()),
  "a name that matches": ({ hclq, tree }) => hclq("resource{!count} | count()", tree()),
  "facts of grouped attributes": ({ hclq, tree }) => hclq(`${GROUPS} | count(items[*]/@line)`, tree()),
  "values of grouped attributes": ({ hclq, tree }) => hclq(`${GROUPS} | count(items[*]/@value)`, tree()),
};

export const ratios = [
  ["a name that matches nowhere", "a name that matches"],
  ["facts of grouped attributes", "values of grouped attributes"],
];
