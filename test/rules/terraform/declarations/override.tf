variable "stage" { # hclq:expect-none terraform-untyped-variable,terraform-undocumented-variable
  default = "dev"
}
