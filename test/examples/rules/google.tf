variable "unknown" {}

# fails: google-open-admin-port
resource "google_compute_firewall" "ssh" {
  source_ranges = ["0.0.0.0/0"]
  allow {
    protocol = "tcp"
    ports    = ["80", 22]
  }
}

# fails: google-open-admin-port
resource "google_compute_firewall" "range" {
  source_ranges = ["0.0.0.0/0"]
  allow {
    protocol = "tcp"
    ports    = ["3000-4000"]
  }
}

# fails: google-open-admin-port
resource "google_compute_firewall" "everything" {
  source_ranges = ["0.0.0.0/0"]
  allow {
    protocol = "all"
  }
}

# passes: google-open-admin-port
resource "google_compute_firewall" "web" {
  source_ranges = ["0.0.0.0/0"]
  allow {
    protocol = "tcp"
    ports    = ["80", "8000-9000"]
  }
}

# passes: google-open-admin-port
resource "google_compute_firewall" "proxy" {
  source_ranges = ["35.235.240.0/20"]
  allow {
    protocol = "tcp"
    ports    = ["22"]
  }
}

# passes: google-open-admin-port
resource "google_compute_firewall" "ping" {
  source_ranges = ["0.0.0.0/0"]
  allow {
    protocol = "icmp"
  }
}

# passes: google-open-admin-port
resource "google_compute_firewall" "denied" {
  source_ranges = ["0.0.0.0/0"]
  deny {
    protocol = "all"
  }
}

# undecided: google-open-admin-port
resource "google_compute_firewall" "ports" {
  source_ranges = ["0.0.0.0/0"]
  allow {
    protocol = "tcp"
    ports    = var.unknown
  }
}

# fails: google-public-bucket
resource "google_storage_bucket_iam_member" "public" {
  member = "allUsers"
}

# fails: google-public-bucket
resource "google_storage_bucket_iam_binding" "signed_in" {
  members = ["group:all@example.com", "allAuthenticatedUsers"]
}

# passes: google-public-bucket
resource "google_storage_bucket_iam_binding" "robot" {
  members = ["serviceAccount:${var.unknown}"]
}

# undecided: google-public-bucket
resource "google_storage_bucket_iam_binding" "given" {
  members = var.unknown
}

# fails: google-basic-role
resource "google_project_iam_member" "owner" {
  member = "group:ops@example.com"
  role   = "roles/owner"
}

# passes: google-basic-role
resource "google_project_iam_member" "viewer" {
  member = "group:ops@example.com"
  role   = "roles/logging.viewer"
}

# undecided: google-basic-role
resource "google_project_iam_member" "given" {
  member = "group:ops@example.com"
  role   = var.unknown
}

# passes: google-basic-role
resource "google_folder_iam_binding" "nobody" {
  role    = "roles/editor"
  members = []
}

# fails: google-public-database
resource "google_sql_database_instance" "public" {
  settings {
    ip_configuration {
      authorized_networks {
        value = "0.0.0.0/0"
      }
    }
  }
}

# passes: google-public-database
resource "google_sql_database_instance" "office" {
  settings {
    ip_configuration {
      authorized_networks {
        value = "192.0.2.0/24"
      }
    }
  }
}

# undecided: google-public-database
resource "google_sql_database_instance" "given" {
  settings {
    ip_configuration {
      authorized_networks {
        value = var.unknown
      }
    }
  }
}
