// Mistakes that people really make, known by the text at the place where a parse fails.
// Every repetition in these patterns is bounded or runs once over one line, as a line may be megabytes long.
import type { Heading } from "../diagnostics/diagnostic.js";

/** A sticky pattern for the text to mark, and the message. With `instead`, it replaces only faults of such a code. */
export type NearMiss = readonly [sticky: RegExp, heading: Heading, detail: string, instead?: RegExp];

const insteadOf = (codes: RegExp, misses: readonly NearMiss[]): NearMiss[] =>
  misses.map(([sticky, heading, detail]) => [sticky, heading, detail, codes]);

const CURLY = ["curly-quotes", 'These quotes come from a word processor. Write straight quotes: ".'] as const;
const QUOTE_IT = ["text-without-quotes", 'If this is text, put it in double quotes: "text".'] as const;
const CONDITIONAL = ["unsupported-conditional", 'A choice is written "condition ? a : b".'] as const;

const HUGE_NUMBER: NearMiss = [
  /-?\d+(?:\.\d+)?[eE]\+?\d{9,}/y,
  "invalid-number",
  "The exponent is beyond the range of numbers.",
  /^invalid-number/,
];

export const CR_ONLY = { code: "cr-only-line-end", summary: "CR-only line end" } as const;

/** What word processors and old editors leave in a text of any syntax. */
export const STRAY_TEXT: readonly NearMiss[] = [
  [/\ufeff|(?<=ï)»¿/y, "stray-byte-order-mark", "A byte order mark may stand only at the start of a file. Delete it."],
  [/[“”„‟‘’«»]/y, ...CURLY],
  [/"[^"\n“”]*[“”]/y, ...CURLY, /^unclosed-string/],
  [
    /[\u00a0\u202f\u2007]/y,
    { code: "no-break-space", summary: "No-break space" },
    "This looks like a space, but it is a no-break space. Type a plain one.",
  ],
  [
    /[\u00ad\u2000-\u200f\u2028-\u202e\u2060-\u2069\u3000]/y,
    "invisible-character",
    "An invisible Unicode space or mark stands here. Delete it.",
  ],
  [/[–—−]/y, "typographic-dash", 'This dash comes from a word processor. Write a plain "-".'],
  [
    /[\uff01-\uff5e]/y,
    { code: "full-width-character", summary: "Full-width character" },
    "This is the wide form of an ASCII character. Type the plain one.",
  ],
  [/\r(?!\n)/y, CR_ONLY, "This line ends in a carriage return (CR) alone. Save the file with LF or CRLF line ends."],
  [/[^\t\r\n -~\xa0-\uffff]/y, "control-character", "An invisible control character stands here. Delete it."],
  [
    /&(?:quot|amp|lt|gt|nbsp);/y,
    { code: "html-entity", summary: "HTML entity" },
    "This comes from a web page. Write the character that it stands for.",
  ],
  [/```/y, "markdown-fence", "This line comes from a Markdown page. Delete it."],
];

const ANYWHERE: readonly NearMiss[] = [
  [/['`]/y, "invalid-quotes", 'Strings are written in double quotes, not in single quotes or backticks: "text".'],
  [/(?<="")"/y, "triple-quotes", "Text of several lines is written as a heredoc: <<EOT, the lines, and EOT."],
  [/;/y, "unexpected-semicolon", "A line break ends an argument; HCL has no semicolons."],
  [/\\(?=\r?\n)/y, "unexpected-backslash", "To continue an expression on the next line, put it in parentheses."],
  [
    /\$\{/y,
    "interpolation-outside-a-string",
    'Outside quotes, write the expression without "${" and "}".',
    /^(?!unclosed)/,
  ],
  [/\/\*/y, "unclosed-comment", 'The comment that starts here has no closing "*/".'],
  [/\*\//y, "stray-end-of-a-comment", 'No comment is open here. Comments do not nest: the first "*/" ends them.'],
];

/** Where an argument or a block should start or go on. */
const IN_HEADER = insteadOf(/^argument-or-block-required/, [
  [
    /(?<=^\ufeff?\s{0,80})\{(?=\s{0,80}["}])/y,
    { code: "json-in-an-hcl-file", summary: "JSON in an HCL file" },
    'Name the file "….json", or pass --syntax json.',
  ],
  [
    /(?<=^version https):/y,
    { code: "git-lfs-pointer", summary: "Git LFS pointer" },
    'This stands in for the real file. Fetch that with "git lfs pull".',
  ],
  [/:=?/y, "colon-after-a-name", 'An argument is set with "=": name = value. A colon belongs in objects only.'],
  [/(?<=\bexport \w{1,80})=/y, "shell-syntax", 'An argument is written without "export": name = "value".'],
  [/(?<=" {0,9})=(?= {0,9}\{)/y, "equals-sign-after-a-label", 'A block has no "=" between its labels and "{".'],
  [/(?<=" {0,9}),/y, "comma-between-labels", "Spaces separate the labels of a block."],
  [/(?<=\w)[.[]/y, "path-as-a-name", "A name is one word. To set part of a value, write an object: a = { b = 1 }."],
  [
    /(?=\r?\n[ \t]{0,80}\{)/y,
    "brace-on-the-next-line",
    'The "{" of a block stands on the line of its type and labels.',
  ],
  [/(?<=^ {0,80})\d[\w-]*(?= {0,80}=)/my, "invalid-name", "A name starts with a letter or an underscore."],
  [/\.\.\.|…/y, "placeholder", "These dots stand for something that is left out. Fill it in, or delete them."],
  [
    /(?<=^[ \t]{0,80})(?:\?|&&|\|\|)/my,
    "operator-at-the-start-of-a-line",
    "A line break ends an expression. To continue one on the next line, put it in parentheses.",
  ],
]);

/** Where a value should start. */
const FOR_VALUE = insteadOf(/^missing-expression/, [
  [
    /(?<=(?:[?:+*/%-]|&&|\|\||==) {0,9})(?=\r?\n)/y,
    "expression-ends-too-early",
    "A line break ends an expression. To continue one on the next line, put it in parentheses.",
  ],
  [/(?<== {0,80})(?=\r?\n|$)/y, "missing-expression", 'A value should follow the "=", and start on the same line.'],
  [/(?<=[=!]=)=|(?<=<)>/y, "unsupported-operator", 'Values are compared with "==" and "!=".'],
  [/(?<==)[=>]/y, "unsupported-assignment", 'A value is set with a single "=".'],
  [/(?<=\?)(?:\?|\.(?!\d))/y, "unsupported-operator", "For a fallback, call try(a.b, other) or coalesce(a, other)."],
  [/(?<=\*)\*/y, "unsupported-operator", "For a power, call pow(base, exponent)."],
  [/\.\d+/y, "invalid-number", "A number starts with a digit: 0.5."],
  [/\\"/y, "escaped-quote-in-an-interpolation", 'Between "${" and "}", quotes are written without a backslash.'],
  [/<[\w -]{1,80}>|\.\.\.|…/y, "placeholder", "This stands for a value that is left out. Fill it in."],
  [/\$\w+/y, "shell-variable", "HCL does not read the environment. Refer to a variable, or put the text in quotes."],
  [/(?<== {0,80})(?:\.{0,2}\/|~|[<>]=?|\*)/y, ...QUOTE_IT],
  [/(?<=,\s{0,80}),/y, "doubled-comma", "One comma separates two values."],
]);

/** Where a value has ended. */
const AFTER_VALUE = insteadOf(
  /^(?:missing-(?:line|comma|sep)|extra-text|unbalanced|incomplete|invalid-(?:for|index))/,
  [
    [
      /(?:and|or)\b(?! *=)|(?<=\bnot )\w+|[&|]/y,
      "unsupported-operator",
      'The logical operators are "&&", "||" and "!".',
    ],
    [/for(?= \w+(?:, ?\w+)? in )/y, "invalid-for-expression", "The loop comes first: [for x in list : x]."],
    [/if(?= .{1,200} else )|(?<== {0,80}if )\w+/y, ...CONDITIONAL],
    [/(?<=\.\w{1,80})\(/y, "method-call", "Values have no methods. Pass the value to a function: upper(name)."],
    [/(?<=\b0)[xXob][\da-fA-F]+\b|(?<=\d)_\d+/y, "invalid-number", "A number is written in decimal digits alone."],
    [/(?<=\d)[a-zA-Z]+|(?<=\w)(?::\/\/|@)/y, ...QUOTE_IT],
    [/(?<=\$\{\w{1,80}):[-=?+]/y, "shell-expansion-in-a-template", 'To leave "${" for a shell to read, write "$${".'],
    [/(?<=\[\d{1,9}):/y, "unsupported-slice", "For part of a list, call slice(list, from, to)."],
    [
      /(?<=\w.?")\w+(?=[^"\n]*")/y,
      "quote-inside-a-string",
      'A quote inside a string is written with a backslash: \\".',
    ],
  ],
);

const BY_FAULT: readonly NearMiss[] = [
  [/(?<== {0,80}[\w-]{1,80} )\w+/y, ...QUOTE_IT, /^missing-line-break/],
  [/[)\]]/y, "unexpected-closing-bracket", "No bracket of this kind is open here.", /^missing-(?:line|comma|sep)/],
  [/\}/y, "misplaced-closing-brace", 'The "}" of a block of several lines needs a line of its own.', /^missing-line/],
  [
    /(?<=\n[ \t]{0,80})(?:[\w-]+ *=(?![=>])|\})/y,
    "missing-closing-bracket",
    'A "[" or "(" above is still open here.',
    /^(?:missing-comma|unbalanced)/,
  ],
  [
    /=/y,
    "name-in-a-list",
    "Lists and calls hold values alone. Named values go in braces: { a = 1 }.",
    /^missing-comma/,
  ],
  [
    /(?<=\n[ \t]{0,80}[\w-]{1,80} )[{"]/y,
    "block-inside-an-object",
    'An object holds no blocks. Write "name = {", or close the object above with "}".',
    /^missing-value-for-a-key/,
  ],
  [
    /\d+(?:\.\d+){2,}/y,
    "invalid-number",
    "A version or an address is text, and needs double quotes.",
    /^invalid-number/,
  ],
  [/\\\$/y, "invalid-escape-sequence", 'A "$" needs no backslash. For the text "${", write "$${".', /^invalid-escape/],
  [/<<-?\w+[ \t]+(?=\r?\n)/y, "invalid-heredoc", "Delete the spaces at the end of this line.", /^invalid-heredoc/],
];

export const NATIVE_NEAR_MISSES: readonly NearMiss[] = [
  ...STRAY_TEXT,
  ...ANYWHERE,
  ...IN_HEADER,
  ...FOR_VALUE,
  ...AFTER_VALUE,
  ...BY_FAULT,
  HUGE_NUMBER,
];

export const JSON_NEAR_MISSES: readonly NearMiss[] = [
  ...STRAY_TEXT,
  HUGE_NUMBER,
  [
    /#|\/[/*]/y,
    { code: "comment-in-json", summary: "Comment in JSON" },
    'JSON has no comments. In a body, a property named "//" serves as one.',
  ],
  [/'/y, "invalid-quotes", 'JSON strings are written in double quotes, not in single quotes: "text".'],
  [/(?<=,\s{0,80}),/y, "doubled-comma", "One comma separates two items."],
  [/[\]}]/y, "unexpected-closing-bracket", "The bracket that is open here is of the other kind.", /^missing-comma/],
  ...insteadOf(/^missing-json-value/, [
    [
      /(?<=^\s{0,80})$/y,
      { code: "empty-json-file", summary: "Empty JSON file" },
      "A JSON file holds one value. For an empty configuration, write {}.",
    ],
    [
      /(?<=^\s{0,80})[\w-]+ +[="{]/y,
      { code: "hcl-in-a-json-file", summary: "HCL in a JSON file" },
      'Drop ".json" from the name, or pass --syntax native.',
    ],
    [/(?:true|false|null|none|nil|undefined)\b/iy, "invalid-word", "The words of JSON are true, false and null."],
    [
      /[-+]?(?:[\d.][\w.]*|NaN|Infinity)/y,
      "invalid-number",
      "JSON numbers look like 0.5, -12 or 1e3. Other text needs quotes.",
    ],
    [/\w+/y, ...QUOTE_IT],
  ]),
];
