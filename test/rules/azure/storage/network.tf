variable "firewall" {
  type = object({ default_action = string, bypass = list(string) })
}

resource "azurerm_storage_account" "plain" { # hclq:expect azure-storage-open-network
  name = "shopplain"
}

resource "azurerm_storage_account" "private" { # hclq:expect-none azure-storage-open-network
  name                          = "shopprivate"
  public_network_access_enabled = false
}

resource "azurerm_storage_account_network_rules" "private" { # hclq:expect-none azure-storage-open-network,azure-storage-no-service-bypass
  storage_account_id = azurerm_storage_account.private.id
  default_action     = "Allow"
}

resource "azurerm_storage_account" "inline" { # hclq:expect-none azure-storage-open-network
  name = "shopinline"

  network_rules { # hclq:expect azure-storage-no-service-bypass
    default_action = "Deny"
    bypass         = ["Logging", "Metrics"]
  }
}

resource "azurerm_storage_account" "guarded" { # hclq:expect-none azure-storage-open-network
  name = "shopguarded"
}

module "firewall" {
  source     = "./firewall"
  account_id = azurerm_storage_account.guarded.id
}

resource "azurerm_storage_account" "named" { # hclq:expect-none azure-storage-open-network
  name = "shopnamed"
}

resource "azurerm_storage_account_network_rules" "named" { # hclq:expect azure-storage-open-network,azure-storage-no-service-bypass
  storage_account_name = "shopnamed"
  default_action       = "Allow"
  bypass               = ["None"]
}

resource "azurerm_storage_account" "tenant" { # hclq:expect-undecided azure-storage-open-network
  name = "shoptenant"

  network_rules { # hclq:expect-undecided azure-storage-no-service-bypass
    default_action = var.firewall.default_action
    bypass         = var.firewall.bypass
  }
}
