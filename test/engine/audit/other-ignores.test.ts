// Whether a place silences is what Trivy and TFLint did with the same comment, and what Checkov's and tfsec's manuals say.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { aliased, project, rule } from "./helpers.js";

const test = suite("other tools' ignore comments");

const IDS = ["AWS-0180", "aws-rds-no-public-db-access", "CKV_AWS_17", "terraform_open"];
const OPEN = aliased("open", "resource{open = true}", ...IDS);
const TRIVY = "trivy:ignore:AVD-AWS-0180";
const TFLINT = "tflint-ignore: terraform_open";

const block = (body = "open = true", header = "") => `resource "db" "a" {${header}\n${body}\n}\n`;
const above = (comment, body) => `${comment}\n${block(body)}`;

async function assertSilences(expected, texts, rules = OPEN, others = {}, ...flags) {
  for (const text of texts) {
    const { found, ignored, stderr } = await project(rules, { "main.tf": text, ...others }).report(...flags);
    assert.equal([found.length === 0, ignored.length > 0, stderr], [expected, expected, ""], text);
  }
}

test("Trivy's and tfsec's stand on or above the block, or the argument at fault", () =>
  assertSilences(true, [
    ...[`#${TRIVY}`, `// ${TRIVY}`, `/* ${TRIVY} */`, `# as agreed ${TRIVY}`, `# ${TRIVY}: why`].map((c) => above(c)),
    ...["aws-0180", "avd-aws-0180", "aws-rds-*", "AVD-AWS-01*", "*"].map((id) => above(`#trivy:ignore:${id}`)),
    above("#tfsec:ignore:aws-rds-no-public-db-access"),
    above(`#tfsec:ignore:other #${TRIVY}`),
    above(`#${TRIVY}\n#trivy:ignore:other`),
    block("x = 1\ny = 1\nopen = true", ` #${TRIVY}`),
    block(`x = 1\n#${TRIVY}\nopen = true`),
    block(`x = 1\nopen = true #${TRIVY}`),
    block(`x = 1 #${TRIVY}\nopen = true`),
  ]));

test("and nowhere else", () =>
  assertSilences(false, [
    ...[`#${TRIVY}\n`, `#${TRIVY}\n# more`, `/*\n${TRIVY}\n*/`, "#trivy:ignore: AWS-0180"].map((c) => above(c)),
    ...["open", "AWS-018", "aws-s3-*", "x,AWS-0180"].map((id) => above(`#trivy:ignore:${id}`)),
    block(`#${TRIVY}\nx = 1\ny = 1\nopen = true`),
    block(`open = true\n#${TRIVY}`),
    block(`x = "#${TRIVY}"\nopen = true`),
    `#${TRIVY}\nvariable "v" { default = true }\n\n${block("open = var.v")}`,
  ]));

test("Trivy's conditions", async () => {
  const body = 'open = true\nport = 1\ntags = { a = "b" }\ninner { c = "::/0" }\nfor_each = toset(["k"])';
  const withSuffix = (suffix) => above(`#${TRIVY}${suffix}`, body);
  const met = [":exp:2999-01-01", "[port=1]", "[port=1,tags.a=b]", "[inner.c=::/0]:exp:2999-01-01", "[each.key=k]"];
  await assertSilences(true, met.map(withSuffix));
  await assertSilences(false, ["[port=2]", "[port=1,tags.a=c]", "[none=1]", "[]", ":ws:dev"].map(withSuffix));
  await assertSilences(true, [withSuffix(":ws:d*")], OPEN, {}, "--workspace", "dev");
  const today = new Date().toISOString().slice(0, 10);
  for (const [date, words] of [
    [today, "has expired"],
    ["2999-13-01", "is not a date"],
  ]) {
    const { found, stderr } = await project(OPEN, { "main.tf": withSuffix(`:exp:${date}`) }).report();
    assert.is(found.length, 1);
    assert.match(stderr, words);
  }
});

test("of several parts at fault, each needs a comment", async () => {
  const disk = (sealed, comment = "") => `${comment}\ndisk {\nsealed = ${sealed}\n}\n`;
  for (const query of ["resource{disk{sealed != true}}", "resource{disk/sealed = false}"]) {
    const rules = aliased("open", query, ...IDS);
    await assertSilences(true, [block(disk(true) + disk(false, `#${TRIVY}`))], rules);
    await assertSilences(false, [block(disk(false) + disk(false, `#${TRIVY}`))], rules);
    await assertSilences(false, [block(disk(true, `#${TRIVY}`) + disk(false))], rules);
  }
});

test("for a missing argument, one may stand at the nested block that lacks it", async () => {
  const rules = aliased("open", "resource{network/policy/on != true}", ...IDS);
  await assertSilences(true, [block(`x = 1\n\n#${TRIVY}\nnetwork {}`)], rules);
  await assertSilences(false, [block(`network {}\n\n#${TRIVY}\nother {}`)], rules);
});

test("one may stand at a companion that the rule looks at", async () => {
  const rules = aliased("open", "resource:db{!@referrers:lock{on = true}}", ...IDS);
  const lock = (comment, on) => `${block("")}\n${comment}\nresource "lock" "l" {\ndb = db.a.id\n${on}\n}\n`;
  await assertSilences(true, [lock(`#${TRIVY}`, "on = false"), lock(`#${TRIVY}`, "")], rules);
  await assertSilences(false, [lock("", "on = false")], rules);
});

test("one at a peer that the rule looks at is for that peer alone", async () => {
  const rules = aliased("open", "resource{!../resource{global = true}}", ...IDS);
  const text = `${above(`#${TRIVY}`, "global = false")}\nresource "db" "b" {}\n`;
  assert.equal((await project(rules, { "main.tf": text }).report()).found, ["resource.db.b"]);
});

test("Checkov's stand anywhere inside the block", async () => {
  const skip = "#checkov:skip=CKV_AWS_17";
  await assertSilences(true, [
    block(`open = true\n\n${skip}:why`),
    block(`inner {\n# checkov:skip= CKV_AWS_17\n}\nopen = true`),
    block("open = true # checkov:skip=CKV_AWS_1,CKV_AWS_17: why"),
    block("// bridgecrew:skip=ckv_aws_17\nopen = true"),
  ]);
  await assertSilences(false, [above(skip), block(`${skip}0\nopen = true`), `locals {\n${skip}\n}\n${block()}`]);
  await assertSilences(true, [block(`inner { open = true }\n${skip}`)], aliased("open", "resource/inner", ...IDS));
});

test("at a call, Checkov's and Trivy's cover the module, and TFLint's does not", async () => {
  const call = (before, inside = "") => `${before}\nmodule "m" {\nsource = "./m"\n${inside}\n}\n`;
  const module = { "m/main.tf": block() };
  await assertSilences(true, [call(`#${TRIVY}`), call("", "#checkov:skip=CKV_AWS_17")], OPEN, module);
  await assertSilences(false, [call(`# ${TFLINT}`), call("", `#${TRIVY}\nx = 1`)], OPEN, module);
});

test("TFLint's cover their line and the next, or from the top the file", async () => {
  const file = "tflint-ignore-file: terraform_open";
  await assertSilences(true, [
    ...[`# ${TFLINT}`, `/* ${TFLINT} */`, `# ${TFLINT} # why`, "# tflint-ignore: all"].map((c) => above(c)),
    above("// tflint-ignore: other , terraform_open"),
    block("open = true", ` # ${TFLINT}`),
    above(`# ${file}\n\n`),
  ]);
  await assertSilences(false, [
    ...[`# ${TFLINT}\n`, `# ${TFLINT}\n# more`, `# ${TFLINT} why`, `\n# ${file}`].map((c) => above(c)),
    above("#tflint-ignore:terraform_open"),
  ]);
  await assertSilences(false, [above(`# ${TFLINT}`)], aliased("open", "resource/open", ...IDS));
  const json = JSON.stringify({ "//": file, resource: { db: { a: { open: true } } } });
  await assertSilences(true, [""], OPEN, { "x.tf.json": json });
});

test("a wildcard silences only rules that its tool knows", async () => {
  const texts = [above("#trivy:ignore:*"), above("# tflint-ignore: all")];
  await assertSilences(false, texts, rule("my-own", "resource"));
  await assertSilences(false, texts, aliased("open", "resource", "CKV_AWS_17"));
});

test("the report has each reason", async () => {
  const texts = [
    above(`#${TRIVY} it is a demo`),
    above(`# ${TFLINT} # it is a demo`),
    block('#checkov:skip=CKV_AWS_17:"it is a demo"\nopen = true'),
    above("# hclq:ignore open until=2999-01-01 -- it is a demo"),
  ];
  for (const text of texts) {
    const [{ rule: name, reason, comment }] = (await project(OPEN, { "main.tf": text }).report()).ignored;
    const line = text.split("\n").findIndex((each) => each.includes("demo")) + 1;
    assert.equal([name, reason, comment], ["open", "it is a demo", { file: "main.tf", line }]);
  }
});

test("Trivy's also stands above the data source that a policy comes from", async () => {
  const rules = aliased("open", "resource{jsondecode(policy)/Statement{Action = '*'}}", ...IDS);
  const document = (name) => `data "aws_iam_policy_document" "${name}" {\n  statement {\n    actions = ["*"]\n  }\n}\n`;
  const both = `#${TRIVY}\n${document("a")}${document("b")}locals {\n  text = data.aws_iam_policy_document.a.json\n}\n`;
  const using = (value) => both + block(`policy = ${value}`);
  await assertSilences(true, [using("data.aws_iam_policy_document.a.json"), using("local.text")], rules);
  await assertSilences(false, [using("data.aws_iam_policy_document.b.json")], rules);
});

test("a comment above a trail's bucket counts, if the trail names the bucket as text", async () => {
  const bucket = 'resource "aws_s3_bucket" "b" {\n  bucket = "logs"\n}\n';
  const acl = 'resource "aws_s3_bucket_acl" "b" {\n  bucket = aws_s3_bucket.b.id\n  acl = "public-read"\n}\n';
  const rest = `${bucket}${acl}resource "aws_cloudtrail" "t" {\n  s3_bucket_name = "logs"\n}\n`;
  const flags = ["--builtin", "--only", "AWS-0161"];
  await assertSilences(false, [rest], OPEN, {}, ...flags);
  await assertSilences(true, [`#trivy:ignore:AWS-0161\n${rest}`], OPEN, {}, ...flags);
});

test.run();
