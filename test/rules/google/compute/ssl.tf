variable "tls" {
  type = string
}

resource "google_compute_ssl_policy" "plain" { # hclq:expect google-ssl-policy-old-tls
  profile = "MODERN"
}

resource "google_compute_region_ssl_policy" "kiosks" { # hclq:expect google-ssl-policy-old-tls
  min_tls_version = "TLS_1_1"
}

resource "google_compute_ssl_policy" "current" { # hclq:expect-none google-ssl-policy-old-tls
  min_tls_version = "TLS_1_2"
}

resource "google_compute_ssl_policy" "restricted" { # hclq:expect-none google-ssl-policy-old-tls
  profile = "RESTRICTED"
}

resource "google_compute_ssl_policy" "tenant" { # hclq:expect-undecided google-ssl-policy-old-tls
  min_tls_version = var.tls
}
