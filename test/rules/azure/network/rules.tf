variable "admin_range" {
  type = string
}

resource "azurerm_network_security_rule" "ssh" { # hclq:expect azure-network-open-ssh,azure-network-open-inbound
  direction              = "Inbound"
  access                 = "Allow"
  protocol               = "Tcp"
  source_address_prefix  = "*"
  destination_port_range = 22
}

resource "azurerm_network_security_rule" "desktop" { # hclq:expect azure-network-open-rdp,azure-network-open-inbound
  direction               = "inbound"
  access                  = "allow"
  protocol                = "TCP"
  source_address_prefixes = ["10.0.0.0/8", "0.0.0.0/0"]
  destination_port_ranges = ["443", "3380-3390"]
}

resource "azurerm_network_security_rule" "anything" { # hclq:expect azure-network-open-ssh,azure-network-open-rdp,azure-network-open-service-port,azure-network-open-inbound
  direction              = "Inbound"
  access                 = "Allow"
  protocol               = "*"
  source_address_prefix  = "Internet"
  destination_port_range = "*"
}

resource "azurerm_network_security_rule" "ping" { # hclq:expect azure-network-open-inbound hclq:expect-none azure-network-open-ssh,azure-network-open-rdp
  direction              = "Inbound"
  access                 = "Allow"
  protocol               = "Icmp"
  source_address_prefix  = "*"
  destination_port_range = "*"
}

resource "azurerm_network_security_rule" "deny_rest" { # hclq:expect-none azure-network-open-ssh,azure-network-open-service-port,azure-network-open-inbound
  direction              = "Inbound"
  access                 = "Deny"
  protocol               = "*"
  source_address_prefix  = "*"
  destination_port_range = "*"
}

resource "azurerm_network_security_rule" "neighbours" { # hclq:expect-none azure-network-open-ssh,azure-network-open-inbound,azure-network-open-outbound
  direction                  = "Inbound"
  access                     = "Allow"
  protocol                   = "*"
  source_address_prefix      = "VirtualNetwork"
  destination_address_prefix = "*"
  destination_port_range     = "*"
}

resource "azurerm_network_security_rule" "admins" { # hclq:expect-undecided azure-network-open-ssh,azure-network-open-rdp,azure-network-open-service-port,azure-network-open-inbound
  direction               = "Inbound"
  access                  = "Allow"
  protocol                = "Tcp"
  source_address_prefix   = var.admin_range
  destination_port_ranges = [22, 3389, 5432]
}

resource "azurerm_network_security_rule" "runner" { # hclq:expect-none azure-network-open-ssh,azure-network-open-inbound
  direction              = "Inbound"
  access                 = "Allow"
  protocol               = "Tcp"
  source_address_prefix  = "${azurerm_public_ip.runner.ip_address}/32"
  destination_port_range = "22"
}

resource "azurerm_network_security_rule" "out" { # hclq:expect azure-network-open-outbound hclq:expect-none azure-network-open-ssh
  direction                  = "Outbound"
  access                     = "Allow"
  protocol                   = "*"
  source_address_prefix      = "*"
  destination_address_prefix = "0.0.0.0/0"
  destination_port_range     = "*"
}

resource "azurerm_network_security_rule" "out_to_admins" { # hclq:expect-undecided azure-network-open-outbound
  direction                    = "Outbound"
  access                       = "Allow"
  protocol                     = "Tcp"
  destination_address_prefixes = [var.admin_range]
  destination_port_range       = "443"
}

resource "azurerm_network_security_rule" "without_protocol" { # hclq:expect azure-network-open-ssh,azure-network-open-inbound
  direction              = "Inbound"
  access                 = "Allow"
  source_address_prefix  = "*"
  destination_port_range = "22"
}
