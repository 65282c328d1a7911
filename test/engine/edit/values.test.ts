import { test } from "uvu";
import { refusals, results } from "./tables.js";

const expr = (expression, set = "a") => ({ set, expression });
const JSON_FILE = { file: "main.tf.json" };

results({
  "@source is the old expression": ["a = var.a", expr('coalesce(@source, "none")'), 'a = coalesce(var.a, "none")'],
  "in a template, but not in its text": ["a = v", expr('"@source ${@source}"'), 'a = "@source ${v}"'],
  "in parentheses beside an operator": ["a = 1 + 2", expr("@source * f(@source)"), "a = (1 + 2) * f(1 + 2)"],
  "and before a step after a splat": ["a = v[*].id", expr("@source[0]"), "a = (v[*].id)[0]"],
  "with its comments and indentation": [
    "r {\n    a = [\n        1, # one\n    ]\n}",
    expr("toset(@source)", "r/a"),
    "r {\n    a = toset([\n        1, # one\n    ])\n}",
  ],
  "as a heredoc": ["a = <<E\nx\nE", expr("trimspace(@source)"), "a = trimspace(<<E\nx\nE\n)"],
  "as null where there is none": [
    "b = 1",
    { ...expr("coalesce(@source, 1)"), create: true },
    "b = 1\na = coalesce(null, 1)",
  ],
  "from JSON": [
    '{"locals": {"a": "x-${v}"}}',
    expr("upper(@source)", "locals/a"),
    '{"locals": {"a": "${upper(\\"x-${v}\\")}"}}',
    undefined,
    JSON_FILE,
  ],

  "a comment after the expression ends the line": ["a = 1", expr("2 # two"), "a = 2 # two"],
  "in the place of the old one": ["a = [\n  1, # one\n]", expr("2 // two", "a[0]"), "a = [\n  2, // two\n]"],
  "or stands inside a shared line": ["a = [1, 3] # all", expr("2 # two", "a[0]"), "a = [2 /* two */, 3] # all"],
  "a created value has it too": ["b = 1", { ...expr("2 # two"), create: true }, "b = 1\na = 2 # two"],
  "a comment before it stays with it": ["a = 1", expr("# two\n2"), "a = (\n  # two\n  2\n)"],
  "JSON cannot have it": [
    '{"locals": {"a": 1}}',
    expr("2 # two", "locals/a"),
    '{"locals": {"a": 2}}',
    /JSON has no comments/,
    JSON_FILE,
  ],

  "a string that spells a list": ["a = []", { set: "a", value: "[1]" }, 'a = "[1]"', /a list.*--expr/],
  "or an object": ["a = merge(v)", { set: "a", value: '{"k": 1}' }, 'a = "{\\"k\\": 1}"', /an object.*--expr/],
  "or a reference": [
    "a = var.a",
    { set: "a", value: "aws_vpc.main.id" },
    'a = "aws_vpc.main.id"',
    /a reference.*--expr/,
  ],
  "a host name is no reference": ["a = var.a", { set: "a", value: "example.com" }, 'a = "example.com"'],
  "a string may replace a string": ['a = "[]"', { set: "a", value: "[1]" }, 'a = "[1]"'],
});

refusals({
  "@source as a key": ["a = 1", expr("{ @source = 1 }"), /./],
  "@source for a key that may come from elsewhere": [
    "a = merge(v, {})",
    { ...expr("@source", "a/k"), create: true },
    /undecided/,
  ],
});

test.run();
