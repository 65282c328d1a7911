locals {
  stage = read_terragrunt_config(find_in_parent_folders("stage.hcl")).locals.name
}

remote_state {
  backend = "s3"
  config = {
    bucket = "shop-state"
    key    = "${path_relative_to_include()}/terraform.tfstate"
  }
}

inputs = {
  stage = local.stage
  class = "db.t4g.micro"
}
