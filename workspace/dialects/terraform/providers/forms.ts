// What some attributes always look like, though only their provider knows them.

const ARN = /^arn:[^*]+$/;

/** AWS allows no network wider than a /16. One that lacks a range of either kind has the empty text. */
const NETWORK_RANGE = /^(?:[\da-f.:]+\/(?:1[6-9]|[2-6]\d))?$/;

export function formOf(type: string, attribute: string): RegExp | undefined {
  // The ARN of a log group ended in `:*` in old versions of the provider.
  if (attribute === "arn") return type.startsWith("aws_") && type !== "aws_cloudwatch_log_group" ? ARN : undefined;
  const isRange = attribute === "cidr_block" || attribute === "ipv6_cidr_block";
  return isRange && (type === "aws_vpc" || type === "aws_subnet") ? NETWORK_RANGE : undefined;
}
