import { table } from "../../table.js";
import { among } from "./expressions.js";

const PROVIDERS = `provider "aws" { region = "eu-west-1" }
  provider "aws" { alias = "cn"; region = "cn-north-1" }
  provider "aws" { alias = "gov"; region = "us-gov-west-1" }`;
const HERE = 'data "aws_region" "r" {}; output "r" { value = data.aws_region.r.name }';
const TWO = 'data "aws_region" "two" { provider = aws.two }; output "two" { value = data.aws_region.two.name }';

const region = (body, expression, value) =>
  among(`${PROVIDERS}; data "aws_region" "r" { ${body} }`).known(`data.aws_region.r.${expression}`, value);
const called = (call, child, value, more = {}) =>
  among(`${PROVIDERS}; module "m" { source = "./m"; ${call} }`, { "m/main.tf": child, ...more }).known(
    "module.m",
    value,
  );

const BY_REGION = `locals { regions = {a = "us-east-2", b = "ap-south-1"}; chosen = "b" }
  provider "aws" { alias = "each"; for_each = local.regions; region = each.value }`;

table("aws_region", {
  "is its provider's": region("", "region", "eu-west-1"),
  "under its older names": region("", "id", "eu-west-1"),
  "through an alias": region("provider = aws.cn", "endpoint", "ec2.cn-north-1.amazonaws.com.cn"),
  "through an alias in quotes": region('provider = "aws.gov"', "name", "us-gov-west-1"),
  "that it names": region('name = "us-west-2"', "region", "us-west-2"),
  "that an endpoint names": region('endpoint = "ec2.sa-east-1.amazonaws.com"', "name", "sa-east-1"),
  "is inherited by a module": called("", HERE, { r: "eu-west-1" }),
  "is passed to a module": called("providers = {aws = aws.cn}", HERE, { r: "cn-north-1" }),
  "is inherited beside one that is passed": called("providers = {aws.two = aws.gov}", `${HERE}; ${TWO}`, {
    r: "eu-west-1",
    two: "us-gov-west-1",
  }),
  "passes through empty provider blocks": called(
    "providers = {aws = aws.cn, aws.two = aws.gov}",
    `provider "aws" {}; provider "aws" { alias = "two" }; ${HERE}; ${TWO}`,
    { r: "cn-north-1", two: "us-gov-west-1" },
  ),
  "is the module's own": called("", `provider "aws" { region = "sa-east-1" }; ${HERE}`, { r: "sa-east-1" }),
  "is inherited under another local name": called(
    "",
    `terraform { required_providers { amazon = {source = "hashicorp/aws"} } }; ${HERE.replace("{}", "{ provider = amazon }")}`,
    { r: "eu-west-1" },
  ),
  "goes down two calls": called(
    "providers = {aws = aws.gov}",
    'module "n" { source = "../n" }; output "r" { value = module.n.r }',
    { r: "us-gov-west-1" },
    { "n/main.tf": HERE },
  ),
  "of a provider instance": among(
    `${BY_REGION}; data "aws_region" "r" { for_each = local.regions; provider = aws.each[each.key] }
    data "aws_region" "one" { provider = aws.each[local.chosen] }`,
  ).known("[data.aws_region.r.a.name, data.aws_region.one.name]", ["us-east-2", "ap-south-1"]),
  "of a provider instance that is passed": among(
    `${BY_REGION}; module "m" { source = "./m"; for_each = local.regions; providers = {aws = aws.each[each.key]} }`,
    { "m/main.tf": HERE },
  ).known("module.m", { a: { r: "us-east-2" }, b: { r: "ap-south-1" } }),
  "in JSON": among('module "m" { source = "./m" }', {
    "a.tf.json": { provider: { aws: [{ region: "us-east-1" }, { alias: "w", region: "us-west-1" }] } },
    "m/main.tf.json": {
      terraform: { required_providers: { aws: { source: "hashicorp/aws" } } },
      module: { n: { source: "../n", providers: { "aws.two": "aws" } } },
      output: { r: { value: "${module.n.two}" } },
    },
    "n/main.tf": TWO,
  }).known("module.m.r", "us-east-1"),
  "is left to the environment": among('provider "aws" {}; data "aws_region" "r" {}').unknown(
    "data.aws_region.r.name",
    "pass --set data.aws_region.r.name=…",
  ),
  "has the cause of the provider's region": among(
    'variable "v" {}; provider "aws" { region = var.v }; data "aws_region" "r" {}',
  ).unknown("data.aws_region.r.name", "var.v has no value"),
  "of an alias that is not written": among(`${PROVIDERS}; ${TWO}`).unknown("data.aws_region.two.name", "known only"),
  "of an instance that is not known": among(
    `${BY_REGION}; variable "v" {}; data "aws_region" "r" { provider = aws.each[var.v] }`,
  ).unknown("data.aws_region.r.name", "var.v has no value"),
});

const P = "data.aws_partition.p";
const inRegion = (name) => among(`provider "aws" { region = "${name}" }; data "aws_partition" "p" {}`);
const partition = (name, ...values) =>
  inRegion(name).known(`[${P}.partition, ${P}.dns_suffix, ${P}.reverse_dns_prefix]`, values);

table("aws_partition", {
  standard: partition("il-central-1", "aws", "amazonaws.com", "com.amazonaws"),
  China: partition("cn-northwest-1", "aws-cn", "amazonaws.com.cn", "cn.com.amazonaws"),
  GovCloud: partition("us-gov-east-1", "aws-us-gov", "amazonaws.com", "com.amazonaws"),
  sovereign: partition("eusc-de-east-1", "aws-eusc", "amazonaws.eu", "eu.amazonaws"),
  isolated: partition("us-isob-east-1", "aws-iso-b", "sc2s.sgov.gov", "gov.sgov.sc2s"),
  "of a region of no known kind": inRegion("xx-fake-1").unknown(`${P}.id`, "known only"),
});

const G = "google_service_account.g";
const account = (provider, body = "") =>
  among(`provider "google" { ${provider} }; resource "google_service_account" "g" { account_id = "runner"; ${body} }`);

table("google_service_account", {
  "in its provider's project": account('project = "otter-1"').known(
    `[${G}.email, ${G}.member, ${G}.name, ${G}.project]`,
    [
      "runner@otter-1.iam.gserviceaccount.com",
      "serviceAccount:runner@otter-1.iam.gserviceaccount.com",
      "projects/otter-1/serviceAccounts/runner@otter-1.iam.gserviceaccount.com",
      "otter-1",
    ],
  ),
  "in its own project": account('project = "a"', 'project = "b"').known(
    `${G}.email`,
    "runner@b.iam.gserviceaccount.com",
  ),
  "with no project": account("").unknown(`${G}.email`, `${G}.email is known only`),
  "with no project, its start is known": account("").known(`${G}.member == "allUsers"`, false),
  "in a domain's project": account('project = "example.com:a"').unknown(`${G}.email`, "known only"),
  "in another universe": account('project = "a"; universe_domain = "x.test"').unknown(`${G}.email`, "known only"),
});

const data = among('resource "terraform_data" "none" {}; resource "terraform_data" "some" { input = ["a", 1] }');

table("terraform_data", {
  "what is not written is null": data.known(
    "[terraform_data.none.input, terraform_data.none.output, terraform_data.some.triggers_replace]",
    [null, null, null],
  ),
  "its output is unknown": data.unknown("terraform_data.some.output[0]", "known only"),
  "but has the type of its input": data.known("length(terraform_data.some.output)", 2),
});

const { known } = among('variable "v" {}');
const failing = (call, err) => ({ ...known(`provider::terraform::${call}`), json: undefined, err });

table("provider::terraform::", {
  encode_expr: known(
    'provider::terraform::encode_expr({ long = "$${a}\\n\\u00a0\\U000E0001é", "b c" = [1, { x = null }], e = {}, a = toset([2, 1]) })',
    '{\n  a = [1, 2]\n  "b c" = [1, {\n    x = null\n  }]\n  e    = {}\n  long = "$${a}\\n\\u00a0\\U000e0001é"\n}',
  ),
  "encode_expr of objects in a list": known(
    "provider::terraform::encode_expr([{ a = 1 }, { b = -1 }])",
    "[{\n  a = 1\n  }, {\n  b = -1\n}]",
  ),
  "encode_expr of infinity": known('provider::terraform::encode_expr([1, 1 / 0, "+ Inf"])', '[1, +Inf, "+ Inf"]'),
  encode_tfvars: known(
    "provider::terraform::encode_tfvars({ ccc = null, b = 1, a = { x = [] } })",
    "a = {\n  x = []\n}\nb   = 1\nccc = null\n",
  ),
  decode_tfvars: known('provider::terraform::decode_tfvars("a = 1 + 1\\nb = [for x in [1] : x]")', { a: 2, b: [1] }),
  "an unknown argument": among('variable "v" {}').unknown("provider::terraform::encode_expr([var.v])", "var.v"),
  "a name that no variable can have": failing('encode_tfvars({ "a b" = 1 })', "cannot be the name"),
  "a list of variables": failing("encode_tfvars([1])", "a map or object is required"),
  "a block among the values": failing('decode_tfvars("a {}")', "no blocks"),
  "a function among the values": failing('decode_tfvars("a = abs(1)")', 'no function named "abs"'),
  "values that do not parse": failing('decode_tfvars("a =")', "line 1"),
});
