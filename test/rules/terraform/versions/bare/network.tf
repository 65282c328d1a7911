resource "aws_vpc" "main" {} # hclq:expect-none terraform-no-required-version,terraform-provider-requirement
