variable "https_only" {
  type = bool
}

resource "azurerm_linux_function_app" "resize" { # hclq:expect azure-function-app-plain-http
  name = "resize"

  site_config {} # hclq:expect-none azure-app-old-tls
}

resource "azurerm_function_app" "invoices" { # hclq:expect azure-function-app-plain-http
  name       = "invoices"
  https_only = "false"

  site_config { # hclq:expect azure-app-old-tls
    min_tls_version = 1.1
  }
}

resource "azurerm_windows_function_app" "mail" { # hclq:expect-none azure-function-app-plain-http,azure-web-app-plain-http
  name       = "mail"
  https_only = true

  site_config { # hclq:expect-none azure-app-old-tls
    minimum_tls_version = "1.3"
  }
}

resource "azurerm_linux_function_app_slot" "resize_next" { # hclq:expect-undecided azure-function-app-plain-http
  name            = "next"
  function_app_id = azurerm_linux_function_app.resize.id
  https_only      = var.https_only
}
