variable "unknown" {}

# fails: unpinned-module
module "registry" {
  source = "acme/network/aws"
}

# fails: unpinned-module
module "private" {
  source = "registry.example.com/acme/network/aws//modules/nat"
}

# fails: unpinned-module
module "git" {
  source = "github.com/acme/network"
}

# fails: unpinned-module
module "branch" {
  source = "git::https://example.com/network.git?ref=main"
}

# passes: unpinned-module
module "versioned" {
  source  = "acme/network/aws"
  version = "1.2.0"
}

# passes: unpinned-module
module "tagged" {
  source = "github.com/acme/network//nat?ref=v1.2.0"
}

# passes: unpinned-module
module "local" {
  source = "./a/b"
}

# undecided: unpinned-module
module "chosen" {
  source = var.unknown
}

# fails: unpinned-provider
terraform {
  required_providers {
    aws = { source = "hashicorp/aws" }
  }
}

# passes: unpinned-provider
terraform {
  required_providers {
    google = { source = "hashicorp/google", version = "~> 6.0" }
  }
}

# passes: unpinned-provider
terraform {
  required_providers {
    random = "~> 3.0"
  }
}

# fails: undocumented-variable
variable "bare" {}

# fails: undocumented-variable
variable "blank" {
  description = " "
}

# passes: undocumented-variable
variable "described" {
  description = "The size."
}

# fails: unused-variable
variable "validated" {
  validation {
    condition     = var.validated > 0
    error_message = "It must be positive."
  }
}

# passes: unused-variable
variable "used" {}

# fails: literal-secret
resource "aws_db_instance" "written" {
  password = "correct horse"
}

# fails: literal-secret
resource "azurerm_windows_virtual_machine" "quoted" {
  admin_password = "battery \"staple\""
}

# passes: literal-secret
resource "aws_db_instance" "passed" {
  password                    = "${var.used}-1"
  manage_master_user_password = true
}

# passes: literal-secret
provider "aws" {
  secret_key = "mock_secret_key"
  token      = ""
}
