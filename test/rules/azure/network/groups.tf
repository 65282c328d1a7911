locals {
  public_ports = { https = 443, postgres = 5432 }
}

resource "azurerm_network_security_group" "web" {
  name = "web"

  dynamic "security_rule" { # hclq:expect azure-network-open-service-port,azure-network-open-inbound
    for_each = local.public_ports
    content {
      name                   = security_rule.key
      direction              = "Inbound"
      access                 = "Allow"
      protocol               = "Tcp"
      source_address_prefix  = "*"
      destination_port_range = security_rule.value
    }
  }

  security_rule { # hclq:expect-none azure-network-open-ssh,azure-network-open-inbound
    name                   = "office"
    direction              = "Inbound"
    access                 = "Allow"
    protocol               = "Tcp"
    source_address_prefix  = "203.0.113.0/24"
    destination_port_range = "22"
  }

  security_rule { # hclq:expect-none azure-network-open-outbound
    name                       = "storage"
    direction                  = "Outbound"
    access                     = "Allow"
    protocol                   = "Tcp"
    destination_address_prefix = "Storage"
    destination_port_range     = "443"
  }
}

# In this form every argument must be written, so the unused ones are empty.
resource "azurerm_network_security_group" "jump" {
  name = "jump"

  security_rule = [
    { # hclq:expect azure-network-open-ssh,azure-network-open-inbound
      name                    = "ssh"
      direction               = "Inbound"
      access                  = "Allow"
      protocol                = "Tcp"
      source_address_prefix   = "*"
      source_address_prefixes = []
      destination_port_range  = ""
      destination_port_ranges = ["22"]
    },
  ]
}
