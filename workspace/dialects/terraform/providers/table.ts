// What providers work out with no network. To add a type, add a row, and check it against a plan.
import { once } from "../../../../src/base/lazy.js";
import type { Block } from "../../../../src/syntax/body.js";
import { NULL, Null, valueType } from "../../../../src/values/value.js";
import { AWS_PARTITION, AWS_REGION } from "./aws-region.js";
import { GOOGLE_SERVICE_ACCOUNT } from "./google-service-account.js";
import { AWS_IAM_POLICY_DOCUMENT } from "./policy/document.js";
import { argumentOf, type ComputedAttributes } from "./resource.js";

const TERRAFORM_DATA: ComputedAttributes = {
  input: () => NULL,
  triggers_replace: () => NULL,
  output(resource) {
    const input = argumentOf(resource, "input");
    return input instanceof Null ? input : resource.unknown.derive(valueType(input));
  },
};

const table = once(
  () =>
    new Map<string, ComputedAttributes>([
      ["data aws_iam_policy_document", AWS_IAM_POLICY_DOCUMENT],
      ["data aws_partition", AWS_PARTITION],
      ["data aws_region", AWS_REGION],
      ["resource google_service_account", GOOGLE_SERVICE_ACCOUNT],
      ["resource terraform_data", TERRAFORM_DATA],
    ]),
);

/** How the provider of a block works out an attribute that is not written, if hclq can do the same. */
export function computedAttribute({ type, labels }: Block, name: string): ComputedAttributes[string] | undefined {
  const attributes = table().get(`${type} ${labels[0]}`);
  return attributes && Object.hasOwn(attributes, name) ? attributes[name] : undefined;
}
