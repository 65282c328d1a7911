terraform {
  source = "git::https://example.com/modules.git//service?ref=v1.5.0"
}

locals {
  stage = "stage"
}

inputs = {
  name          = "shop-${local.stage}"
  instance_type = "t3.small"
  replicas      = 1
}
