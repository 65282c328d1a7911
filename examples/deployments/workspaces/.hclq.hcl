deployment "dev" {
  root      = "."
  workspace = "dev"
}

deployment "prod" {
  root      = "."
  workspace = "prod"
}
