variable "default_network" {
  type = bool
}

resource "google_project" "plain" { # hclq:expect google-project-default-network
  project_id = "shop-plain"
}

resource "google_project" "bare" { # hclq:expect-none google-project-default-network
  project_id          = "shop-bare"
  auto_create_network = "false"
}

resource "google_project" "tenant" { # hclq:expect-undecided google-project-default-network
  project_id          = "shop-tenant"
  auto_create_network = var.default_network
}
