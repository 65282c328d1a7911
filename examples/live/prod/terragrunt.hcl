terraform {
  source = "git::https://example.com/modules.git//service?ref=v1.4.0"
}

locals {
  stage = "prod"
}

inputs = {
  name          = "shop-${local.stage}"
  instance_type = "m6i.large"
  replicas      = 3
}
