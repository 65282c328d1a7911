variable "access" {
  type = string
}

resource "azurerm_storage_container" "site" { # hclq:expect azure-storage-public-container
  for_each              = { images = "blob", orders = "private" }
  name                  = each.key
  container_access_type = each.value
}

resource "azurerm_storage_container" "downloads" { # hclq:expect azure-storage-public-container
  name                  = "downloads"
  container_access_type = "container"
}

resource "azurerm_storage_container" "state" { # hclq:expect-none azure-storage-public-container
  name = "state"
}

resource "azurerm_storage_container" "tenant" { # hclq:expect-undecided azure-storage-public-container
  name                  = "tenant"
  container_access_type = var.access
}
