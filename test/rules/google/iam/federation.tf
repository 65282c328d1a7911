variable "owner_id" {
  type = string
}

variable "condition" {
  type = string
}

resource "google_iam_workload_identity_pool_provider" "anyone" { # hclq:expect google-iam-unconditional-federation
  oidc {
    issuer_uri = "https://token.actions.githubusercontent.com"
  }
}

resource "google_iam_workload_identity_pool_provider" "empty" { # hclq:expect google-iam-unconditional-federation
  attribute_condition = ""
}

resource "google_iam_workload_identity_pool_provider" "ours" { # hclq:expect-none google-iam-unconditional-federation
  attribute_condition = "assertion.repository_owner_id == '${var.owner_id}'"
}

resource "google_iam_workload_identity_pool_provider" "retired" { # hclq:expect-none google-iam-unconditional-federation
  disabled = true
}

resource "google_iam_workload_identity_pool_provider" "tenant" { # hclq:expect-undecided google-iam-unconditional-federation
  attribute_condition = var.condition
}

resource "google_project_iam_binding" "only_a_role" { # hclq:expect google-iam-project-impersonation
  role = "roles/iam.serviceAccountUser"
}
