// The functions that only queries have, and the comparison of versions.
import { test } from "uvu";
import { cases } from "../../bin/cases.js";
import { table } from "../language/cases.js";

const MAIN = `variable "u" {}
resource "t" "r" {
  unknown = var.u
  action  = "s3:\${var.u}"
  email   = "\${var.u}@example.com"
  member  = "user:\${"\${var.u}@example.com"}"
  accent  = "\${var.u}\u0301s"
  ranges  = ["10.0.0.0/8", var.u]
  open    = ["0.0.0.0/0", var.u]
  tagged  = ["VirtualNetwork", "0.0.0.0/0"]
  tag     = "VirtualNetwork"
  none    = null
  pinned  = "1.9.0"
  loose   = "~> 1.9"
  size    = "100GB"
}
`;

const holds = (condition) => [`resource{${condition}} | @name`, ["r"]];
const fails = (condition) => [`resource{${condition}} | @name`, []];
const undecided = (condition, says) => [`resource{${condition}} | @name`, [], { undecided: 1, says }];

table("endswith", { "main.tf": MAIN }, [
  holds("endswith(size, 'GB')"),
  fails("endswith(size, 'MB')"),
  holds("endswith(email, '.com')"),
  holds("endswith(member, '@example.com')"),
  fails("endswith(email, '.org')"),
  fails("endswith(email, 'ann@elsewhere.com')"),
  undecided("endswith(email, 'ann@example.com')"),
  undecided("endswith(action, 'Object')"),
  undecided("endswith(unknown, '.com')"),
  undecided("endswith(accent, '\u00e9s')"),
]);

table("globmatch on a text whose end is known", { "main.tf": MAIN }, [
  fails("globmatch('*.org', email)"),
  undecided("globmatch('ann@*.COM', email)"),
]);

table("satisfies and semver", { "main.tf": MAIN }, [
  holds("satisfies('5.2.1', '~> 5.1, != 5.3.0')"),
  holds("satisfies(pinned, '>= 1.9')"),
  fails("satisfies('5.3.0', '~> 5.1, != 5.3.0')"),
  fails("satisfies('6.0.0', '~> 5.1')"),
  fails("satisfies('5.2.0', '~> 5.1.0')"),
  fails("satisfies('5.2.0-beta1', '>= 5.0')"),
  undecided("satisfies(unknown, '>= 1')"),
  undecided("satisfies(loose, '>= 1')", "is a constraint, and not one version"),
  [
    "[semver('v1.10.2'), semver('2'), semver('1.2.3-rc1')]",
    [
      [
        [1, 10, 2],
        [2, 0, 0],
        [1, 2, 3],
      ],
    ],
  ],
  ["['1.10.0', 'v1.2.0', '1.9.0'] | .[*] | sort_by(semver(.))", ["v1.2.0", "1.9.0", "1.10.0"]],
]);

table("comparing versions", { "main.tf": MAIN }, [
  ...["pinned < '1.10.0'", "pinned >= 'v1.9'", "pinned < 2", "pinned < 1.10", "'1.0.0-rc1' < '1.0.0'"].map(holds),
  ...["pinned > '1.10.0'", "pinned < '1.9'", "size > '1.0.0'", "none < '1.0.0'"].map(fails),
  // Two numbers stay numbers.
  holds("'1.10' < '1.9'"),
  undecided("unknown < '1.0.0'"),
  undecided("loose < '2.0.0'", "is a constraint"),
]);

table("globmatch", { "main.tf": MAIN }, [
  ...["'s3:Get*', 'S3:getObject'", "'*', ''", "'a?c', 'abc'", "'*a*b', 'aabab'", "['x', 's3:*'], 's3:Put'"]
    .map((args) => `globmatch(${args})`)
    .map(holds),
  ...["'a?c', 'ac'", "'a.c', 'abc'", "'s3:Get', 's3:GetObject'", "'*', none", "'*', absent", "[], 'a'"]
    .map((args) => `globmatch(${args})`)
    .map(fails),
  holds("globmatch('s3:*', action)"),
  fails("globmatch('iam:*', action)"),
  fails("globmatch(action, 'iam:PassRole')"),
  undecided("globmatch('s3:Get*', action)"),
  undecided("globmatch(unknown, 'a')"),
  undecided("globmatch('*', unknown)"),
]);

const isPublic = (text) => `cidrpublic('${text}')`;

table("cidrpublic", { "main.tf": MAIN }, [
  ...["0.0.0.0/0", "8.8.8.8", "10.0.0.0/7", "172.32.0.0/16", "::/0", "2001:db8::1", "*", "Internet"]
    .map(isPublic)
    .map(holds),
  ...["10.4.0.0/16", "172.31.255.255", "192.168.0.0/16", "127.0.0.1", "169.254.1.0/24", "fd00::/8", "::1", "fe80::1"]
    .map(isPublic)
    .map(fails),
  ...["cidrpublic(open)", "cidrpublic(tagged)"].map(holds),
  ...["cidrpublic(none)", "cidrpublic(absent)"].map(fails),
  undecided("cidrpublic(ranges)"),
  undecided("cidrpublic(tag)", "neither an IP address nor a range"),
]);

table("inrange", { "main.tf": MAIN }, [
  ...["22, '22'", "22, 22", "20, '20-25'", "25, '20-25'", "22, '*'", "'22', ['80', '20-25']", "22, [unknown, '22']"]
    .map((args) => `inrange(${args})`)
    .map(holds),
  ...["22, '222'", "26, '20-25'", "22, []", "22, none", "22, absent"].map((args) => `inrange(${args})`).map(fails),
  undecided("inrange(22, unknown)"),
  undecided("inrange(unknown, '22')"),
  undecided("inrange(22, tag)", "is none of a number"),
]);

const OWN_FUNCTION = 'function "semver" {\n  params = [a, b]\n  result = a + b\n}\nsum = semver(1, 2)\n';

cases(
  "the functions of queries",
  { "main.tf": MAIN },
  {
    "a constant that cannot be read is an error": {
      call: ["resource{satisfies(pinned, 'newest')}", "."],
      err: /"newest" is no version constraint/,
      status: 2,
    },
    "a file does not have them": { call: ["eval", 'semver("1.0.0")'], err: /semver/, status: 2 },
    "a user's function hides one": {
      files: { "own.hcl": OWN_FUNCTION },
      call: ["--functions", "-e", "-r", "semver(sum, 4)", "own.hcl"],
      out: "7\n",
    },
  },
);

test.run();
