variable "runner_address" {
  type = string
}

variable "office" {
  type = object({ first = string, last = string })
}

resource "azurerm_mssql_firewall_rule" "everyone" { # hclq:expect azure-database-public-range
  start_ip_address = "0.0.0.0"
  end_ip_address   = "255.255.255.255"
}

resource "azurerm_postgresql_flexible_server_firewall_rule" "office" { # hclq:expect azure-database-public-range
  start_ip_address = cidrhost("203.0.113.0/24", 0)
  end_ip_address   = cidrhost("203.0.113.0/24", -1)
}

resource "azurerm_mysql_firewall_rule" "across" { # hclq:expect azure-database-public-range
  start_ip_address = "10.0.0.0"
  end_ip_address   = "192.168.255.255"
}

resource "azurerm_sql_firewall_rule" "azure_services" { # hclq:expect-none azure-database-public-range
  start_ip_address = "0.0.0.0"
  end_ip_address   = "0.0.0.0"
}

resource "azurerm_postgresql_firewall_rule" "subnet" { # hclq:expect-none azure-database-public-range
  start_ip_address = "10.1.0.0"
  end_ip_address   = "10.1.0.255"
}

resource "azurerm_mssql_firewall_rule" "runner" { # hclq:expect-none azure-database-public-range
  start_ip_address = var.runner_address
  end_ip_address   = var.runner_address
}

resource "azurerm_mssql_firewall_rule" "branch" { # hclq:expect-undecided azure-database-public-range
  start_ip_address = var.office.first
  end_ip_address   = var.office.last
}
