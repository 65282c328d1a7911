include "root" {
  path = find_in_parent_folders("root.hcl")
}

terraform {
  source = "../../../modules//database"
}

inputs = {
  class = "db.r6g.large"
}
