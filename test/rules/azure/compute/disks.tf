variable "encrypted" {
  type = bool
}

resource "azurerm_managed_disk" "scratch" {
  name = "scratch"

  encryption_settings { # hclq:expect azure-disk-encryption-off
    enabled = false
  }
}

resource "azurerm_managed_disk" "orders" {
  name = "orders"

  encryption_settings { # hclq:expect-none azure-disk-encryption-off
    disk_encryption_key {
      secret_url      = azurerm_key_vault_secret.disk.id
      source_vault_id = azurerm_key_vault.shop.id
    }
  }
}

resource "azurerm_managed_disk" "tenant" {
  name = "tenant"

  encryption_settings { # hclq:expect-undecided azure-disk-encryption-off
    enabled = var.encrypted
  }
}
