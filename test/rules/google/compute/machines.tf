variable "project" {
  type = string
}

variable "machine" {
  type = object({ public = bool, router = bool, account = string, metadata = map(string) })
}

data "google_compute_default_service_account" "this" {}

resource "google_service_account" "web" {
  project    = var.project
  account_id = "web"
}

resource "google_compute_instance" "web" { # hclq:expect-none google-vm-ip-forwarding,google-vm-serial-console
  metadata = {
    enable-oslogin     = "TRUE"
    serial-port-enable = false
  }

  network_interface { # hclq:expect-none google-vm-public-address
    network = "shop"
  }

  service_account { # hclq:expect-none google-vm-default-service-account
    email  = google_service_account.web.email
    scopes = ["cloud-platform"]
  }
}

resource "google_compute_instance" "router" { # hclq:expect google-vm-ip-forwarding,google-vm-serial-console
  can_ip_forward = true

  metadata = {
    "serial-port-enable" = "TRUE"
  }

  network_interface { # hclq:expect google-vm-public-address
    network = "shop"

    access_config {}
  }

  service_account { # hclq:expect google-vm-default-service-account
    scopes = ["cloud-platform"]
  }
}

resource "google_compute_instance_template" "workers" { # hclq:expect google-vm-serial-console
  metadata = merge({ enable-oslogin = true }, { serial-port-enable = true })

  service_account { # hclq:expect google-vm-default-service-account
    email  = data.google_compute_default_service_account.this.email
    scopes = ["cloud-platform"]
  }
}

resource "google_compute_instance" "batch" {
  service_account { # hclq:expect google-vm-default-service-account
    email  = "123456789012-compute@developer.gserviceaccount.com"
    scopes = ["storage-ro"]
  }
}

resource "google_compute_instance" "no_account" { # hclq:expect-none google-vm-default-service-account
  name = "no-account"
}

resource "google_compute_instance" "tenant" { # hclq:expect-undecided google-vm-ip-forwarding,google-vm-serial-console
  can_ip_forward = var.machine.router
  metadata       = var.machine.metadata

  network_interface { # hclq:expect-undecided google-vm-public-address
    dynamic "access_config" {
      for_each = var.machine.public ? [1] : []
      content {}
    }
  }

  service_account { # hclq:expect-undecided google-vm-default-service-account
    email  = var.machine.account
    scopes = ["cloud-platform"]
  }
}
