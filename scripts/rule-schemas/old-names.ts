/** The types and arguments that the current providers lack, and that rules or their tests name on purpose. */
export const OLD_NAMES: readonly string[] = [
  // Removed in version 5 of the AWS provider.
  "aws_redshift_security_group",
];
