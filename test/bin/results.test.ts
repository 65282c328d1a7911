import { test } from "uvu";
import { ClosedPipe } from "../../bin/io/machine.js";
import { cases } from "./cases.js";

const FILES = { "a.tf": 'r "x" { n = 1 }\nr "y" { n = var.n }\ns = "text"\n' };
const BAD = { "bad.tf": "r {\n" };
const UNDECIDED = /1 undecided result left out/;

cases("status", FILES, {
  "0 for a match, even of an unknown value": { call: "r:y/n a.tf", out: "var.n\n" },
  "1 for none": { call: "none", status: 1 },
  "2 outranks a match": { call: "-r s", files: BAD, out: "text\n", err: /on bad\.tf line 1/, status: 2 },
  "2 outranks 3": { call: "r{n=2}", files: BAD, err: UNDECIDED, status: 2 },
  "3 when nothing matched and something is undecided": { call: "r{n=2}", err: UNDECIDED, status: 3 },
  "0 when something else matched": { call: "-q r{n=1}", err: UNDECIDED },
  "3 under --undecided fail": { call: "-q r{n=1} --undecided fail", err: UNDECIDED, status: 3 },
  "3 for a count that lost a result": { call: "r{n=1}|count()", out: "1\n", err: UNDECIDED, status: 3 },
  "3 for a value that was needed": { call: "-r r/n", out: "1\n", err: /not known: a\.tf:2:9 r\.y\.n/, status: 3 },
  "-q prints nothing": { call: "-q -o json s" },
  "-q keeps the status": { call: "-qr r/n", err: /not known/, status: 3 },
  "hints at --help": { call: "help", err: /--help/, status: 1 },
});

cases("--one", FILES, {
  "prints the one": { call: "--one -o json s", out: '[\n  "text"\n]\n' },
  "prints neither of two": { call: "--one r", err: /2 results.*a\.tf:1:1 r\.x and a\.tf:2:1 r\.y/, status: 2 },
  "refuses none": { call: "--one -o json none", err: /0 results/, status: 2 },
  "cannot know with an undecided second": { call: "--one -r r{n=1}/@name", out: "x\n", err: UNDECIDED, status: 3 },
  "takes the default": { call: "--one -r --default 1.10 none", out: "1.10\n" },
});

cases("--default", FILES, {
  "is a string": { call: "-o jsonl --default 5 none", out: '"5"\n' },
  "may be empty": { call: "-r --default= none", out: "\n" },
  "yields to a match": { call: "-r --default d s", out: "text\n" },
  "sets the variable that a match would": { call: "-o env --default d r:x/size", out: "size='d'\n" },
  "does not hide an undecided result": { call: "--default d r{n=2}", err: UNDECIDED, status: 3 },
  "does not hide a broken file": { call: "--default d none", files: BAD, err: /bad\.tf/, status: 2 },
});

cases("--diags json", FILES, {
  "is one document": {
    call: "--diags json -r r/n",
    files: BAD,
    out: "1\n",
    err: /^\{\n {2}"diagnostics": \[.*"warning".*"error".*"file": "bad\.tf".*\]\n\}\n$/s,
    status: 2,
  },
  "covers a call that cannot be read": { call: "--diags=json --nope", err: /"summary": "Unknown flag/, status: 2 },
  "is silent when all is well": { call: "--diags json -q s" },
});

const full = Object.assign(new Error("ENOSPC: no space left on device, write"), { syscall: "write" });
const closed = { stdout: new ClosedPipe() };

cases("streams", FILES, {
  "a closed pipe is quiet": { call: "s", broken: closed },
  "a closed pipe hides no error": { call: "s", files: BAD, broken: closed, err: /bad\.tf/, status: 2 },
  "nor one in JSON": { call: "s --diags json", files: BAD, broken: closed, err: /"bad\.tf"/, status: 2 },
  "a closed pipe hides no unformatted file": {
    call: "fmt --check ugly.tf",
    files: { "ugly.tf": "a=1\n" },
    broken: closed,
    status: 1,
  },
  "a closed pipe hides no finding": {
    call: "audit --rules any.rules a.tf",
    files: { "any.rules": 'rule "any" {\n  message = "m"\n  query = "s"\n}\n' },
    broken: closed,
    status: 1,
  },
  "a full disk is an error": {
    call: "s --diags json",
    files: BAD,
    broken: { stdout: full },
    env: { HCLQ_DEBUG: "" },
    err: /"bad\.tf".*Cannot write the output.*no space left on device\./s,
    status: 2,
  },
  "results do not need standard error": { call: "-r r/n", broken: { stderr: full }, out: "1\n", status: 3 },
});

const CONTROLS = { "c.tf": 'c = "\\u001b[31m\\u0007\\r\\u202e"' };
const ESC = "\u001b";

cases("terminal", FILES, {
  "has colour": { call: "s a.tf", columns: 80, out: `${ESC}[32m"text"${ESC}[0m\n` },
  "has coloured errors": { call: "s no", columns: 80, err: new RegExp(`^${ESC}\\[31mError:`), status: 2 },
  "has none with NO_COLOR": {
    call: "s a.tf no",
    columns: 80,
    env: { NO_COLOR: "1" },
    out: '# a.tf:3 s\n"text"\n',
    err: /^Error/,
    status: 2,
  },
  "has none if it is dumb": { call: "s a.tf", columns: 80, env: { TERM: "dumb" }, out: '"text"\n' },
  "sees control characters": { call: "-r c", files: CONTROLS, columns: 80, out: "\\u001b[31m\\u0007\\u000d\\u202e\n" },
  "a pipe gets them as they are": { call: "-r c", files: CONTROLS, out: `${ESC}[31m\u0007\r\u202e\n` },
});

test.run();
