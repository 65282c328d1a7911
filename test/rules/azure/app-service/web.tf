variable "site" {
  type = object({ tls = string, ftps = string })
}

locals {
  tls_by_app = { shop = "1.2", kiosk = "1.0" }
}

resource "azurerm_linux_web_app" "front" { # hclq:expect-none azure-web-app-plain-http,azure-web-app-plain-ftp
  for_each   = local.tls_by_app
  name       = each.key
  https_only = true

  site_config { # hclq:expect azure-app-old-tls
    minimum_tls_version = each.value
  }
}

resource "azurerm_windows_web_app" "intranet" { # hclq:expect azure-web-app-plain-http,azure-web-app-plain-ftp
  name = "intranet"

  site_config { # hclq:expect-none azure-app-old-tls
    minimum_tls_version = "1.2"
    ftps_state          = "AllAllowed"
  }
}

resource "azurerm_app_service" "blog" { # hclq:expect azure-web-app-plain-http,azure-web-app-plain-ftp
  name       = "blog"
  https_only = false
}

resource "azurerm_app_service" "wiki" { # hclq:expect-none azure-web-app-plain-http,azure-web-app-plain-ftp
  name       = "wiki"
  https_only = "true"

  site_config { # hclq:expect azure-app-old-tls
    min_tls_version = "1.0"
    ftps_state      = "FtpsOnly"
  }
}

resource "azurerm_linux_web_app" "tenant" { # hclq:expect-undecided azure-web-app-plain-http,azure-web-app-plain-ftp
  name       = "tenant"
  https_only = var.https_only

  site_config { # hclq:expect-undecided azure-app-old-tls
    minimum_tls_version = var.site.tls
    ftps_state          = var.site.ftps
  }
}
