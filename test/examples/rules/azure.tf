variable "unknown" {}

# fails: azure-open-admin-port-rule
resource "azurerm_network_security_rule" "ssh" {
  direction              = "Inbound"
  access                 = "Allow"
  protocol               = "Tcp"
  source_address_prefix  = "*"
  destination_port_range = "22"
}

# fails: azure-open-admin-port-rule
resource "azurerm_network_security_rule" "everything" {
  direction              = "Inbound"
  access                 = "Allow"
  protocol               = "Tcp"
  source_address_prefix  = "Internet"
  destination_port_range = "*"
}

# fails: azure-open-admin-port
resource "azurerm_network_security_group" "inline" {
  security_rule {
    direction               = "Inbound"
    access                  = "Allow"
    protocol                = "Tcp"
    source_address_prefix   = "0.0.0.0/0"
    destination_port_ranges = ["443", "3380-3390"]
  }
}

# passes: azure-open-admin-port-rule
resource "azurerm_network_security_rule" "https" {
  direction              = "Inbound"
  access                 = "Allow"
  protocol               = "Tcp"
  source_address_prefix  = "*"
  destination_port_range = "443"
}

# passes: azure-open-admin-port-rule
resource "azurerm_network_security_rule" "denied" {
  direction              = "Inbound"
  access                 = "Deny"
  protocol               = "Tcp"
  source_address_prefix  = "*"
  destination_port_range = "*"
}

# passes: azure-open-admin-port
resource "azurerm_network_security_group" "empty" {
  name = var.unknown
  tags = var.unknown
}

# undecided: azure-open-admin-port-rule
resource "azurerm_network_security_rule" "partner" {
  direction              = "Inbound"
  access                 = "Allow"
  protocol               = "Tcp"
  source_address_prefix  = var.unknown
  destination_port_range = "22"
}

# undecided: azure-open-admin-port
resource "azurerm_network_security_group" "generated" {
  dynamic "security_rule" {
    for_each = var.unknown
    content {
      direction              = "Inbound"
      access                 = "Allow"
      protocol               = "Tcp"
      source_address_prefix  = "*"
      destination_port_range = security_rule.value
    }
  }
}

# undecided: azure-open-admin-port
resource "azurerm_network_security_group" "given" {
  security_rule = var.unknown
}

# fails: azure-public-container
resource "azurerm_storage_container" "public" {
  container_access_type = "blob"
}

# passes: azure-public-container
resource "azurerm_storage_container" "private" {
  container_access_type = "private"
}

# undecided: azure-public-container
resource "azurerm_storage_container" "chosen" {
  container_access_type = var.unknown
}

# fails: azure-insecure-storage
resource "azurerm_storage_account" "http" {
  https_traffic_only_enabled = false
}

# fails: azure-insecure-storage
resource "azurerm_storage_account" "old" {
  min_tls_version = "TLS1_0"
}

# passes: azure-insecure-storage
resource "azurerm_storage_account" "defaults" {}

# undecided: azure-insecure-storage
resource "azurerm_storage_account" "chosen" {
  min_tls_version = var.unknown
}
