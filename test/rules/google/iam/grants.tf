variable "project" {
  type = string
}

variable "grant" {
  type = object({ role = string, member = string })
}

data "google_project" "this" {}

data "google_compute_default_service_account" "this" {}

locals {
  compute_account = "${data.google_project.this.number}-compute@developer.gserviceaccount.com"
}

resource "google_service_account" "deployer" {
  project    = var.project
  account_id = "deployer"
}

resource "google_project_iam_member" "deployer" { # hclq:expect google-iam-privileged-service-account,google-iam-project-impersonation hclq:expect-none google-iam-default-service-account
  for_each = toset(["roles/run.admin", "roles/iam.serviceAccountUser"])
  project  = var.project
  role     = each.key
  member   = google_service_account.deployer.member
}

resource "google_folder_iam_binding" "editors" { # hclq:expect google-iam-privileged-service-account
  role    = "roles/editor"
  members = ["group:shop@example.com", "serviceAccount:${google_service_account.deployer.email}"]
}

resource "google_organization_iam_member" "owners" { # hclq:expect-none google-iam-privileged-service-account
  role   = "roles/owner"
  member = "group:admins@example.com"
}

resource "google_project_iam_member" "logs" { # hclq:expect google-iam-default-service-account hclq:expect-none google-iam-privileged-service-account,google-iam-project-impersonation
  project = var.project
  role    = "roles/logging.logWriter"
  member  = "serviceAccount:${local.compute_account}"
}

resource "google_project_iam_member" "metrics" { # hclq:expect google-iam-default-service-account
  project = var.project
  role    = "roles/monitoring.metricWriter"
  member  = "serviceAccount:${data.google_compute_default_service_account.this.email}"
}

resource "google_project_iam_binding" "signers" { # hclq:expect google-iam-default-service-account,google-iam-project-impersonation
  project = var.project
  role    = "roles/iam.serviceAccountTokenCreator"
  members = ["user:ann@example.com", "serviceAccount:shop@appspot.gserviceaccount.com"]
}

resource "google_project_iam_member" "team" { # hclq:expect-none google-iam-default-service-account
  project = var.project
  role    = "roles/viewer"
  member  = "group:${var.grant.member}"
}

resource "google_project_iam_binding" "nobody" { # hclq:expect-none google-iam-project-impersonation
  project = var.project
  role    = "roles/iam.serviceAccountUser"
  members = []
}

resource "google_service_account_iam_member" "one_account" { # hclq:expect-none google-iam-project-impersonation
  service_account_id = google_service_account.deployer.name
  role               = "roles/iam.serviceAccountUser"
  member             = "group:shop@example.com"
}

resource "google_project_iam_member" "tenant" { # hclq:expect-undecided google-iam-privileged-service-account,google-iam-default-service-account,google-iam-project-impersonation
  project = var.project
  role    = var.grant.role
  member  = var.grant.member
}
