variable "disk_key" {
  type = string
}

locals {
  disk_key = base64encode("thirty-two bytes that are no key")
}

data "google_secret_manager_secret_version" "disk_key" {
  secret = "disk-key"
}

resource "google_compute_disk" "written" {
  disk_encryption_key { # hclq:expect google-disk-raw-key
    raw_key = local.disk_key
  }
}

resource "google_compute_disk" "managed" {
  disk_encryption_key { # hclq:expect-none google-disk-raw-key
    kms_key_self_link = "projects/shop/locations/eu/keyRings/shop/cryptoKeys/disks"
    raw_key           = null
  }
}

resource "google_compute_region_disk" "stored" {
  disk_encryption_key { # hclq:expect-none google-disk-raw-key
    raw_key = data.google_secret_manager_secret_version.disk_key.secret_data
  }
}

resource "google_compute_instance" "archive" {
  boot_disk { # hclq:expect google-disk-raw-key
    disk_encryption_key_raw = local.disk_key
  }

  attached_disk { # hclq:expect-undecided google-disk-raw-key
    source                  = google_compute_disk.written.id
    disk_encryption_key_raw = var.disk_key
  }
}
