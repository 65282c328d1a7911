terraform { # hclq:expect terraform-no-required-version
  required_providers {
    aws    = { source = "hashicorp/aws", version = "~> 6.0" } # hclq:expect-none terraform-provider-requirement
    random = { source = "hashicorp/random", version = "~> 3.0" }
    tls    = { source = "hashicorp/tls" } # hclq:expect terraform-provider-requirement
    http   = "~> 3.4"                     # hclq:expect terraform-provider-requirement
  }
}
